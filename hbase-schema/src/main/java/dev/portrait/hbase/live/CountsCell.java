package dev.portrait.hbase.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.live.Preferences;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A user's counts for one model, pair after pair: the id after its length, the four counts, and the
 * score as a float with its lowest byte first. Lengths and counts are base-128 varints.
 */
public final class CountsCell {
  private CountsCell() {}

  public static Column column(String model) {
    return new Column(TableKind.STATE, "batch", model + "_counts");
  }

  public static void decode(byte[] cell, Preferences into) {
    ByteBuffer bytes = ByteBuffer.wrap(cell).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      int length = (int) varint(bytes);
      String id = new String(cell, bytes.position(), length, UTF_8);
      bytes.position(bytes.position() + length);
      into.addFromBatch(
          id,
          new long[] {varint(bytes), varint(bytes), varint(bytes), varint(bytes)},
          bytes.getFloat());
    }
  }

  private static long varint(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
