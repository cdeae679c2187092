package dev.portrait.jobs.input.internal;

import dev.portrait.ingest.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One of the shop's files, whose parsed rows are kept in the home. It stands in for the file's
 * bytes, which are not needed again.
 *
 * @param number marks its rows in their segment
 * @param reading a digest of the mapping and the settings that it was read with
 * @param state the file's size and time of change; empty once other rows have taken its path
 * @param format the encoded {@link FileFormat}
 * @param from the first day whose rows count
 * @param until the day after the last
 * @param expired whether it had rows before {@code from}, which were too old to keep
 * @param days the rows that count, as {@link DayTable} counts them
 */
public record KeptFile(
    int number,
    String name,
    long length,
    String reading,
    String state,
    String format,
    String segment,
    int from,
    int until,
    boolean expired,
    SortedMap<Integer, long[]> days)
    implements ByteSource {
  public static final int FIRST_DAY = Integer.MIN_VALUE;
  public static final int LAST_DAY = Integer.MAX_VALUE;

  @Override
  public InputStream open(long offset) throws IOException {
    throw new IOException("only the parsed rows of " + name + " are kept");
  }

  public long rows() {
    return rows(days);
  }

  private static long rows(Map<Integer, long[]> days) {
    return DayTable.total(days, DayTable.IDENTIFIED) + DayTable.total(days, DayTable.GUESTS);
  }

  /** Without the days outside these. Rows that have no day go with the last of the others. */
  public KeptFile within(int first, int end) {
    SortedMap<Integer, long[]> left = new TreeMap<>(days);
    boolean cut =
        left.keySet().removeIf(day -> day != DayTable.NO_DAY && (day < first || day >= end));
    if (cut && left.tailMap(DayTable.NO_DAY + 1).isEmpty()) {
      left.clear();
    }
    long share = (long) ((double) length * (double) (1 + rows(left)) / (double) (1 + rows()));
    return new KeptFile(
        number,
        name,
        Math.max(1, share),
        reading,
        state,
        format,
        segment,
        Math.max(from, first),
        Math.min(until, end),
        expired,
        left);
  }

  public KeptFile expiredBefore(int day) {
    KeptFile rest = within(day, LAST_DAY);
    return rest.days.size() == days.size()
        ? this
        : new KeptFile(
            number,
            name,
            rest.length,
            reading,
            state,
            format,
            segment,
            rest.from,
            until,
            true,
            rest.days);
  }

  public KeptFile retired() {
    return new KeptFile(
        number, name, length, reading, "", format, segment, from, until, expired, days);
  }

  public KeptFile movedTo(String other) {
    return new KeptFile(
        number, name, length, reading, state, format, other, from, until, expired, days);
  }
}
