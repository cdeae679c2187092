package dev.portrait.jobs.als;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Moves whole int and float arrays to and from a stream, at the cost of a memory copy. */
final class ArrayCodec {
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  void write(DataOutput out, int[] values, int count) throws IOException {
    room(count).asIntBuffer().put(values, 0, count);
    out.write(buffer.array(), 0, count * Integer.BYTES);
  }

  void write(DataOutput out, float[] values, int count) throws IOException {
    room(count).asFloatBuffer().put(values, 0, count);
    out.write(buffer.array(), 0, count * Float.BYTES);
  }

  /** Reads into {@code reuse} if it is large enough. */
  int[] read(DataInput in, int[] reuse, int count) throws IOException {
    int[] values = reuse.length >= count ? reuse : new int[count + count / 4];
    fill(in, count).asIntBuffer().get(values, 0, count);
    return values;
  }

  float[] read(DataInput in, float[] reuse, int count) throws IOException {
    float[] values = reuse.length >= count ? reuse : new float[count + count / 4];
    fill(in, count).asFloatBuffer().get(values, 0, count);
    return values;
  }

  private ByteBuffer fill(DataInput in, int count) throws IOException {
    in.readFully(room(count).array(), 0, count * Integer.BYTES);
    return buffer;
  }

  private ByteBuffer room(int count) {
    if (buffer.capacity() < count * Integer.BYTES) {
      buffer =
          ByteBuffer.allocate((count + count / 4) * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer;
  }
}
