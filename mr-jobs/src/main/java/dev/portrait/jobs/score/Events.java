package dev.portrait.jobs.score;

import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.input.internal.KeptRows;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Turns rows into interactions, as {@link EventCodec} lays them out. Two are duplicates exactly
 * when their bytes are equal.
 */
final class Events {
  static final Field[] DIMENSIONS =
      EventCodec.IDS.stream()
          .map(id -> Field.valueOf(id.toUpperCase(Locale.ROOT)))
          .toArray(Field[]::new);

  /** No event is longer: the reader limits an id to 1,000 bytes. */
  static final int MAX_BYTES = 8192;

  /** The time of a rating that has none. */
  static final long NO_TIME = KeptRows.NO_TIME;

  private static final int[] CODES =
      Arrays.stream(Btag.values()).mapToInt(btag -> Event.BTAGS.indexOf(btag.key())).toArray();

  private Events() {}

  /** What stands for a btag in all that is stored. */
  static int code(Btag btag) {
    return CODES[btag.ordinal()];
  }

  /** Reads one kind of input. */
  interface Adapter extends Closeable {
    /**
     * Encodes a row at {@code at}, and returns where it ends: at {@code at} if it is left out, and
     * beyond the array if it does not fit.
     */
    int write(Row row, long millis, byte[] out, int at) throws IOException;

    /** What a guest's row shares with those that were bought with it. */
    default String basket(Row row) {
      return row.has(Field.TIME) ? String.valueOf(row.timeMillis()) : "";
    }

    @Override
    default void close() throws IOException {}
  }

  static Adapter adapter(InputKind kind, TaskInputOutputContext<?, ?, ?, ?> task)
      throws IOException {
    return switch (kind) {
      case ORDERS -> new OrderLines.Writer(task);
      case RATINGS -> Events::writeRating;
      default -> Events::writeBehavior;
    };
  }

  /** Of guests, only the purchases count. */
  static int writeBehavior(Row row, long millis, byte[] out, int at) {
    return row.has(Field.USER) || row.btag() == Btag.BUY
        ? writeIds(row, code(row.btag()), millis, Field.ITEM, out, at)
        : at;
  }

  private static int writeRating(Row row, long millis, byte[] out, int at) {
    byte[] score = new byte[Long.BYTES];
    ByteHash.putLong(score, 0, Double.doubleToLongBits(row.number(Field.SCORE)));
    int end = writeIds(row, UserHistory.RATING, millis, Field.PRODUCT, out, at);
    return EventCodec.writeId(score, 0, score.length, out, end);
  }

  /** The score of a rating. */
  static float score(byte[] bytes, int event) {
    int value = EventCodec.idStart(bytes, EventCodec.idAt(bytes, event, DIMENSIONS.length));
    return (float) Double.longBitsToDouble(ByteHash.getLong(bytes, value));
  }

  /** Writes all of an interaction but its value. */
  static int writeIds(Row row, int type, long millis, Field product, byte[] out, int at) {
    int end = writeId(row, Field.CATE, out, EventCodec.writeHead(type, millis, out, at));
    return writeId(row, product, out, writeId(row, Field.BRAND, out, end));
  }

  private static int writeId(Row row, Field field, byte[] out, int at) {
    return EventCodec.writeId(
        row.bytes(field), row.offset(field), row.has(field) ? row.length(field) : 0, out, at);
  }
}
