package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.live.Event;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * An interaction without its user, as the shuffle carries it, the dedup stage keeps it and its
 * fingerprint is taken: the type, the time as 8 bytes with the lowest first, and then cate, brand
 * and product, each after its length. A length takes 1 byte, or from 128 on 2 with the top bit set;
 * it is 0 for a missing id. The type of a log's event is its place in {@link Event#BTAGS}. A rating
 * and an order line go on with a fourth part, their value.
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
    for (int left = btag(bytes, event) < UserHistory.RATING ? ID_COUNT : ID_COUNT + 1;
        left > 0;
        left--) {
      at = skipId(bytes, at);
    }
    return at;
  }

  /** Where the id whose length field is at {@code at} ends. */
  public static int skipId(byte[] bytes, int at) {
    return idStart(bytes, at) + idLength(bytes, at);
  }

  /** Where the length of an event's nth id stands; after the last, that of its value. */
  public static int idAt(byte[] bytes, int event, int n) {
    int at = event + HEAD;
    for (int left = n; left > 0; left--) {
      at = skipId(bytes, at);
    }
    return at;
  }

  /** An event's nth id. */
  public static String id(byte[] bytes, int event, int n) {
    int at = idAt(bytes, event, n);
    return new String(bytes, idStart(bytes, at), idLength(bytes, at), UTF_8);
  }
}
