package dev.portrait.jobs.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;

/**
 * A growable byte buffer that is written and read in place: the value of most shuffles here, so
 * that Hadoop handles one record where there are hundreds of entries.
 */
public final class Packed implements Writable {
  private static final int FIRST_BYTES = 256;

  private byte[] bytes = new byte[FIRST_BYTES];
  private int position;
  private int limit;

  /** Whether {@link #bytes} is somebody else's array, which must not be written. */
  private boolean borrowed;

  public byte[] bytes() {
    return bytes;
  }

  /** Where the next read happens. */
  public int position() {
    return position;
  }

  /** Where the content ends, and the next write happens. */
  public int limit() {
    return limit;
  }

  public boolean hasMore() {
    return position < limit;
  }

  public void clear() {
    if (borrowed) {
      bytes = new byte[FIRST_BYTES];
      borrowed = false;
    }
    position = 0;
    limit = 0;
  }

  /** Shows part of another array, without copying it. Clear this before writing again. */
  public void wrap(byte[] array, int from, int to) {
    bytes = array;
    borrowed = true;
    position = from;
    limit = to;
  }

  public void putBytes(byte[] source, int from, int length) {
    reserve(length);
    System.arraycopy(source, from, bytes, limit, length);
    limit += length;
  }

  /** Writes a length and then the bytes. */
  public void putSized(byte[] source, int from, int length) {
    putCount(length);
    putBytes(source, from, length);
  }

  public void putString(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    putSized(utf8, 0, utf8.length);
  }

  /** Writes a number in as few bytes as it needs; a negative one takes ten. */
  public void putCount(long count) {
    reserve(10);
    long rest = count;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[limit++] = (byte) (rest | 0x80);
    }
    bytes[limit++] = (byte) rest;
  }

  public void putLong(long value) {
    reserve(Long.BYTES);
    ByteHash.putLong(bytes, limit, value);
    limit += Long.BYTES;
  }

  public void putFloat(float value) {
    reserve(Long.BYTES);
    ByteHash.putLong(bytes, limit, Float.floatToRawIntBits(value));
    limit += Float.BYTES;
  }

  public long getCount() {
    long count = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      count |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return count;
      }
    }
  }

  public int getSize() {
    return (int) getCount();
  }

  public long getLong() {
    return ByteHash.getLong(bytes, skip(Long.BYTES));
  }

  public float getFloat() {
    int at = skip(Float.BYTES);
    return Float.intBitsToFloat(
        (bytes[at] & 0xff)
            | (bytes[at + 1] & 0xff) << 8
            | (bytes[at + 2] & 0xff) << 16
            | bytes[at + 3] << 24);
  }

  public String getString() {
    int length = getSize();
    return new String(bytes, skip(length), length, UTF_8);
  }

  /** Steps over {@code length} bytes, and returns where they start. */
  public int skip(int length) {
    position += length;
    return position - length;
  }

  private void reserve(int more) {
    if (limit + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(limit + more, 2 * bytes.length));
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    WritableUtils.writeVInt(out, limit - position);
    out.write(bytes, position, limit - position);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    int length = WritableUtils.readVInt(in);
    clear();
    reserve(length);
    in.readFully(bytes, 0, length);
    limit = length;
  }
}
