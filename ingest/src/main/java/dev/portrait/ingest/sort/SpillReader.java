package dev.portrait.ingest.sort;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Steps through what a {@link SpillWriter} wrote. */
final class SpillReader implements Closeable {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final Path file;
  private final InputStream in;
  private byte[] buffer;
  private int limit;
  private int from;
  private int to;
  private long prefix;

  SpillReader(Path file, int bufferBytes) throws IOException {
    this.file = file;
    this.buffer = new byte[bufferBytes + Long.BYTES];
    this.in = Files.newInputStream(file);
  }

  boolean next() throws IOException {
    from = to;
    if (!have(SpillWriter.MAX_LENGTH_BYTES) && from == limit) {
      return false;
    }
    int length = 0;
    int shift = 0;
    byte b;
    do {
      b = buffer[from++];
      length |= (b & 0x7f) << shift;
      shift += 7;
    } while (b < 0);
    if (from > limit || !have(length)) {
      throw new EOFException("the spill " + file + " is cut off");
    }
    to = from + length;
    long word = (long) LONGS.get(buffer, from);
    prefix = length >= Long.BYTES ? word : word & ~(-1L >>> (8 * length));
    return true;
  }

  int compareTo(SpillReader other) {
    return prefix != other.prefix
        ? Long.compareUnsigned(prefix, other.prefix)
        : Arrays.compareUnsigned(buffer, from, to, other.buffer, other.from, other.to);
  }

  void emit(RecordSink sink) throws IOException {
    sink.accept(buffer, from, to - from);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean have(int bytes) throws IOException {
    int kept = limit - from;
    if (kept >= bytes) {
      return true;
    }
    byte[] target = bytes > buffer.length - Long.BYTES ? new byte[bytes + Long.BYTES] : buffer;
    System.arraycopy(buffer, from, target, 0, kept);
    buffer = target;
    from = 0;
    limit = kept + in.readNBytes(buffer, kept, buffer.length - Long.BYTES - kept);
    return limit >= bytes;
  }
}
