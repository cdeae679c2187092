package dev.portrait.jobs.als;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.mahout.math.SequentialAccessSparseVector;
import org.apache.mahout.math.Vector;
import org.apache.mahout.math.VectorWritable;

/** Writes the model's {@code userRatings}: each user's scores as one of Mahout's sparse vectors. */
final class UserRatingsMapper
    extends Mapper<IntWritable, RatingBlock, IntWritable, VectorWritable> {
  @Override
  protected void map(IntWritable first, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    for (int row = 0; row < block.rows; row++) {
      Vector scores =
          new SequentialAccessSparseVector(
              Integer.MAX_VALUE, block.starts[row + 1] - block.starts[row]);
      for (int at = block.starts[row]; at < block.starts[row + 1]; at++) {
        scores.setQuick(block.columns[at], block.scores[at]);
      }
      context.write(new IntWritable(block.indexes[row]), new VectorWritable(scores, true));
    }
  }
}
