package dev.portrait.jobs.als;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.mahout.math.RandomAccessSparseVector;
import org.apache.mahout.math.Vector;
import org.apache.mahout.math.VectorWritable;

/** Emits what Mahout's own first mapper would, from Portrait's scores in place of a text file. */
final class StockVectorsMapper extends IndexingMapper<VectorWritable> {
  @Override
  void user(int user, long[] scores, int count, Context context)
      throws IOException, InterruptedException {
    Vector single = new RandomAccessSparseVector(Integer.MAX_VALUE, 1);
    for (int i = 0; i < count; i++) {
      single.setQuick(user, Float.intBitsToFloat((int) scores[i]));
      context.write(new IntWritable((int) (scores[i] >> 32)), new VectorWritable(single, true));
    }
  }
}
