package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.live.Event;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * An event without its user, as the dedup stage keeps it and as its fingerprint is taken: the
 * btag's place in {@link Event#BTAGS}, the time as 8 bytes with the lowest first, and then cate,
 * brand and item, each after its length. A length takes 1 byte, or from 128 on 2 with the top bit
 * set; it is 0 for a missing id.
 */
public final class EventCodec {
  /** The ids, in their order. */
  public static final List<String> IDS = List.of("cate", "brand", "item");

  /** Where the first id's length stands. */
  public static final int HEAD = 1 + Long.BYTES;

  private static final int ID_COUNT = IDS.size();
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private EventCodec() {}

  /** Starts an event at {@code at}, and returns where its first id goes. */
  public static int writeHead(int btag, long millis, byte[] out, int at) {
    out[at] = (byte) btag;
    LONGS.set(out, at + 1, millis);
    return at + HEAD;
  }

  /** Returns where the next id goes. */
  public static int writeId(byte[] id, int from, int length, byte[] out, int at) {
    int end = at;
    if (length >= 0x80) {
      out[end++] = (byte) (0x80 | length >> 8);
    }
    out[end++] = (byte) length;
    if (length > 0) {
      System.arraycopy(id, from, out, end, length);
    }
    return end + length;
  }

  /** A streamed event, with those of its ids that are among {@code columns}. */
  public static byte[] encode(Event.Behavior event, Collection<String> columns) {
    List<byte[]> ids =
        IDS.stream().map(id -> (columns.contains(id) ? event.id(id) : "").getBytes(UTF_8)).toList();
    byte[] bytes = new byte[HEAD + ids.stream().mapToInt(id -> id.length + 2).sum()];
    int end = writeHead(Event.BTAGS.indexOf(event.btag()), event.timeMillis(), bytes, 0);
    for (byte[] id : ids) {
      end = writeId(id, 0, id.length, bytes, end);
    }
    return Arrays.copyOf(bytes, end);
  }

  /** The CRC-32C of an event's bytes. */
  public static int fingerprint(byte[] bytes, int event, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, event, length);
    return (int) crc.getValue();
  }

  public static int btag(byte[] bytes, int event) {
    return bytes[event];
  }

  public static long time(byte[] bytes, int event) {
    return (long) LONGS.get(bytes, event + 1);
  }

  /** The length of the id whose length field is at {@code at}. */
  public static int idLength(byte[] bytes, int at) {
    return bytes[at] >= 0 ? bytes[at] : (bytes[at] & 0x7f) << 8 | (bytes[at + 1] & 0xff);
  }

  public static int idStart(byte[] bytes, int at) {
    return at + (bytes[at] >= 0 ? 1 : 2);
  }

  /** Where the event that starts at {@code event} ends. */
  public static int end(byte[] bytes, int event) {
    int at = event + HEAD;
    for (int i = 0; i < ID_COUNT; i++) {
      at = idStart(bytes, at) + idLength(bytes, at);
    }
    return at;
  }
}
