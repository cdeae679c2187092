package dev.portrait.jobs.score;

import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.ids.ByteHash;
import java.util.Arrays;
import java.util.Locale;

/**
 * Turns rows into events, as {@link EventCodec} lays them out. Two events are duplicates exactly
 * when their bytes are equal. A rating has its product in the place of the cate, and its score in
 * that of the brand.
 */
final class Events {
  static final Field[] DIMENSIONS =
      EventCodec.IDS.stream()
          .map(id -> Field.valueOf(id.toUpperCase(Locale.ROOT)))
          .toArray(Field[]::new);

  /** No event is longer: the reader limits an id to 1,000 bytes. */
  static final int MAX_BYTES = 4096;

  /** The time of a rating that has none; it is earlier than any other. */
  static final long NO_TIME = Long.MIN_VALUE;

  private static final int[] CODES =
      Arrays.stream(Btag.values()).mapToInt(btag -> Event.BTAGS.indexOf(btag.key())).toArray();

  private Events() {}

  /** What stands for a btag in all that is stored. */
  static int code(Btag btag) {
    return CODES[btag.ordinal()];
  }

  /** Encodes a row at {@code at}, and returns where it ends. */
  static int write(Row row, long millis, byte[] out, int at) {
    if (row.has(Field.BTAG)) {
      int end = EventCodec.writeHead(code(row.btag()), millis, out, at);
      for (Field field : DIMENSIONS) {
        end = writeId(row, field, out, end);
      }
      return end;
    }
    byte[] score = new byte[Long.BYTES];
    ByteHash.putLong(score, 0, Double.doubleToLongBits(row.number(Field.SCORE)));
    int end = writeId(row, Field.PRODUCT, out, EventCodec.writeHead(0, millis, out, at));
    return EventCodec.writeId(
        score, 0, 0, out, EventCodec.writeId(score, 0, score.length, out, end));
  }

  /** The score of the rating whose product ends at {@code at}. */
  static float score(byte[] bytes, int at) {
    return (float) Double.longBitsToDouble(ByteHash.getLong(bytes, at + 1));
  }

  static int writeId(Row row, Field field, byte[] out, int at) {
    return EventCodec.writeId(
        row.bytes(field), row.offset(field), row.has(field) ? row.length(field) : 0, out, at);
  }
}
