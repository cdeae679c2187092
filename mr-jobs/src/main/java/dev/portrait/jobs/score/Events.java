package dev.portrait.jobs.score;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.ids.ByteHash;

/**
 * An event without its user, as bytes: btag, time, then cate, brand and item, each after a length
 * that is 0 where it is missing. Two events are duplicates exactly when their bytes are equal. A
 * rating has its product in the place of the cate, and its score in that of the brand.
 */
final class Events {
  static final Field[] DIMENSIONS = {Field.CATE, Field.BRAND, Field.ITEM};

  /** Where the first id's length stands. */
  static final int HEAD = 1 + Long.BYTES;

  /** No event is longer: the reader limits an id to 1,000 bytes. */
  static final int MAX_BYTES = 4096;

  /** The time of a rating that has none; it is earlier than any other. */
  static final long NO_TIME = Long.MIN_VALUE;

  private static final Field[] RATING = {Field.PRODUCT};

  private Events() {}

  /** Encodes a row at {@code at}, and returns where it ends. */
  static int write(Row row, long millis, byte[] out, int at) {
    ByteHash.putLong(out, at + 1, millis);
    if (row.has(Field.BTAG)) {
      out[at] = (byte) row.btag().ordinal();
      return writeIds(row, DIMENSIONS, out, at + HEAD);
    }
    out[at] = 0;
    int end = writeIds(row, RATING, out, at + HEAD);
    out[end] = Long.BYTES;
    ByteHash.putLong(out, end + 1, Double.doubleToLongBits(row.number(Field.SCORE)));
    out[end + 1 + Long.BYTES] = 0;
    return end + Long.BYTES + 2;
  }

  /** The score of the rating whose product ends at {@code at}. */
  static float score(byte[] bytes, int at) {
    return (float) Double.longBitsToDouble(ByteHash.getLong(bytes, at + 1));
  }

  private static int writeIds(Row row, Field[] fields, byte[] out, int at) {
    int end = at;
    for (Field field : fields) {
      int length = row.has(field) ? row.length(field) : 0;
      if (length >= 0x80) {
        out[end++] = (byte) (0x80 | length >> 8);
      }
      out[end++] = (byte) length;
      if (length > 0) {
        System.arraycopy(row.bytes(field), row.offset(field), out, end, length);
        end += length;
      }
    }
    return end;
  }

  static int btag(byte[] bytes, int event) {
    return bytes[event];
  }

  static long time(byte[] bytes, int event) {
    return ByteHash.getLong(bytes, event + 1);
  }

  /** The length of the id whose length field is at {@code at}. */
  static int idLength(byte[] bytes, int at) {
    return bytes[at] >= 0 ? bytes[at] : (bytes[at] & 0x7f) << 8 | (bytes[at + 1] & 0xff);
  }

  static int idStart(byte[] bytes, int at) {
    return at + (bytes[at] >= 0 ? 1 : 2);
  }

  /** Where the event that starts at {@code event} ends. */
  static int end(byte[] bytes, int event) {
    int at = event + HEAD;
    for (int i = 0; i < DIMENSIONS.length; i++) {
      at = idStart(bytes, at) + idLength(bytes, at);
    }
    return at;
  }
}
