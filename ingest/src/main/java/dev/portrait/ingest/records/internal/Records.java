package dev.portrait.ingest.records.internal;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Reject;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.text.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records that begin in a range of a file, each as the cells that its layout describes. */
public interface Records extends Closeable {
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

  /** Those of the format's kind. */
  static Records open(ByteSource source, StoredFile file, Format format, long start, long end)
      throws IOException {
    Container.Kind kind = format.container().kind();
    if (kind.isTable()) {
      long length = file.content().length();
      return new TableRecords(
          file.table(kind), format, length, start, format.splittable() ? end : length);
    }
    return format.dialect().separator().isJson()
        ? new DocumentLines(file, format, start, end)
        : new DelimitedRecords(source, file, format, start, end);
  }

  /** See {@link RowReader#safeOffsets}. */
  static long[] safeOffsets(ByteSource source, Format format, long[] wanted) throws IOException {
    if (format.container().kind().isTable() && format.splittable()) {
      return wanted.clone();
    }
    long[] sorted = wanted.clone();
    Arrays.sort(sorted);
    long[] found = new long[sorted.length];
    Arrays.setAll(found, i -> sorted[i] <= 0 ? 0 : source.length());
    if (format.splittable()) {
      StoredFile file = new StoredFile(source, format.container().member(), format.options());
      try (LineRecords lines = (LineRecords) open(source, file, format, 0, source.length())) {
        lines.enter();
        boolean more = true;
        for (int i = 0; i < sorted.length; i++) {
          while (more && lines.scanner.offset() < sorted[i]) {
            more = lines.scanner.next();
          }
          found[i] = more && sorted[i] > 0 ? lines.scanner.offset() : found[i];
        }
      } catch (IOException e) {
        throw file.explain(e);
      }
    }
    long[] safe = new long[wanted.length];
    Arrays.setAll(safe, i -> found[Arrays.binarySearch(sorted, wanted[i])]);
    return safe;
  }
}
