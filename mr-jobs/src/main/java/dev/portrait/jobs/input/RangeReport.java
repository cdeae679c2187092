package dev.portrait.jobs.input;

import dev.portrait.jobs.input.internal.DayTable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.SortedMap;
import org.apache.hadoop.io.Text;

/**
 * What a task saw in one range.
 *
 * @param days its rows, as {@link DayTable} counts them
 * @param overran the range ended inside a quoted field, so the next one started in the wrong place
 * @param fatal why the file cannot be read on, or empty
 */
record RangeReport(
    int number, long lines, SortedMap<Integer, long[]> days, boolean overran, String fatal) {
  static RangeReport read(DataInput in) throws IOException {
    return new RangeReport(
        in.readInt(), in.readLong(), DayTable.read(in), in.readBoolean(), Text.readString(in));
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(number);
    out.writeLong(lines);
    DayTable.write(days, out);
    out.writeBoolean(overran);
    Text.writeString(out, fatal);
  }

  long rejected() {
    return DayTable.total(days, DayTable.REJECTED);
  }
}
