package dev.portrait.ingest;

import dev.portrait.ingest.text.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records that begin in a range of a file, each as the cells that its layout describes. */
interface Records extends Closeable {
  /** Moves to the next record; false at the end of the range. */
  boolean next() throws IOException;

  /** Always the same object. */
  Cells cells();

  /** Why the record has no cells; null if it has. */
  @Nullable String flaw();

  /** The record as a line that could stand under the format's header. */
  String text();

  /** The record, refused for this reason. */
  Reject reject(String reason);

  /** How far the raw file has been read, as an offset in it. */
  long position();

  /** The lines, or the rows of a format without lines, that this range has had so far. */
  long lines();

  /** Whether the container itself shows that the record is no event, as a request for an image. */
  default boolean ignored() {
    return false;
  }

  /** The values under names that the layout does not list. */
  default Map<String, String> unlisted() {
    return Map.of();
  }

  /** A quick test of a row that parsed, before {@link #holdsData} is asked. */
  default boolean suspects(Row row) {
    return false;
  }

  /** False for an empty row, a rule or a repeated header. */
  default boolean holdsData() throws IOException {
    return true;
  }

  /** See {@link RowReader#overran}. */
  default boolean overran() {
    return false;
  }

  /** The start of a record's text, as a reject keeps it. */
  static String excerpt(String record) {
    int kept = Math.min(record.length(), Reject.MAX_TEXT);
    if (kept < record.length() && Character.isLowSurrogate(record.charAt(kept))) {
      kept--;
    }
    return record.substring(0, kept);
  }
}
