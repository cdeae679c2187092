package dev.portrait.jobs.input;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.jobs.input.internal.DayTable;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Counts a range's rows by day. One that is rejected or skipped has no time to go by, and counts on
 * the day of the row before it.
 */
final class RangeDays {
  private final DayTable table;
  private long @Nullable [] current;
  private long ignored;
  private long skippedGuests;
  private long rejected;

  RangeDays(DayTable table) {
    this.table = table;
  }

  /** Takes the row on which the reader stands. */
  void count(RowReader reader, long rejectedSoFar) {
    Row row = reader.row();
    boolean dated = row.has(Field.TIME) && !row.absurdTime();
    long[] day = table.at(dated ? row.timeMillis() : Long.MIN_VALUE);
    // A catalogue's rows have no user either.
    boolean guest = reader.returnsAnonymous() && !row.has(Field.USER);
    day[guest ? DayTable.GUESTS : DayTable.IDENTIFIED]++;
    if (!dated) {
      day[DayTable.ABSURD] += row.absurdTime() ? 1 : 0;
    } else if (day != current) {
      settle(current == null ? day : current, reader, rejectedSoFar);
      current = day;
    }
  }

  SortedMap<Integer, long[]> finish(RowReader reader, long allRejected) {
    settle(current == null ? table.at(Long.MIN_VALUE) : current, reader, allRejected);
    return table.drain();
  }

  private void settle(long[] day, RowReader reader, long rejectedSoFar) {
    long guests = reader.returnsAnonymous() ? 0 : reader.anonymous();
    day[DayTable.GUESTS] += guests - skippedGuests;
    day[DayTable.IGNORED] += reader.ignored() - ignored;
    day[DayTable.REJECTED] += rejectedSoFar - rejected;
    skippedGuests = guests;
    ignored = reader.ignored();
    rejected = rejectedSoFar;
  }
}
