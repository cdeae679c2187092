package dev.portrait.jobs.als;

import dev.portrait.tags.linear.Factors;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Writable;
import org.apache.mahout.math.VectorWritable;

/** The vectors of many users or items, as they pass from one half-iteration to the next. */
final class FactorBlock implements Writable {
  private static final int FLOATS = 1 << 15;

  private final ArrayCodec codec = new ArrayCodec();
  private int rows;
  private int width;
  private int[] indexes;
  private float[] values;

  /** For reading. */
  FactorBlock() {
    indexes = new int[0];
    values = new float[0];
  }

  /** For writing vectors of this width. */
  FactorBlock(int width) {
    this.width = width;
    indexes = new int[FLOATS / width];
    values = new float[FLOATS];
  }

  /** Adds a row, and returns where in {@link #values()} its vector is to be put. */
  int add(int index) {
    indexes[rows] = index;
    return rows++ * width;
  }

  float[] values() {
    return values;
  }

  boolean isFull() {
    return rows == indexes.length;
  }

  /** Writes the rows as one record, or one by one in Mahout's form, and empties the block. */
  void flush(SequenceFile.Writer out, int rank) throws IOException {
    IntWritable key = new IntWritable();
    if (out.getValueClass() == VectorWritable.class) {
      for (int row = 0; row < rows; row++) {
        key.set(indexes[row]);
        out.append(key, ModelFiles.toVector(values, row * width, rank));
      }
    } else if (rows > 0) {
      out.append(key, this);
    }
    rows = 0;
  }

  /** Returns the number of rows. */
  int copyInto(Factors factors) {
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values, row * width, factors.values(), factors.offset(indexes[row]), width);
    }
    return rows;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(rows);
    out.writeInt(width);
    codec.write(out, indexes, rows);
    codec.write(out, values, rows * width);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    rows = in.readInt();
    width = in.readInt();
    indexes = codec.read(in, indexes, rows);
    values = codec.read(in, values, rows * width);
  }
}
