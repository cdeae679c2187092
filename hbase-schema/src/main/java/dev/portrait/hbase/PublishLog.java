package dev.portrait.hbase;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Which run was published last, and which run and day each column comes from. */
public final class PublishLog {
  private static final String LAST_RUN = "last-run";
  private static final String SOURCES = "sources";
  private static final String DAYS = "days";
  private static final String CATALOGUE = "catalogue";
  private static final String NO_DAY = "none";
  private static final String FINISHED = "timestamp";
  private static final String PUBLISHING = "publishing";

  /** The newest publish; not {@code finished} if it is in progress or was interrupted. */
  public record LastRun(String id, boolean finished) {}

  private final MetaRows meta;

  public PublishLog(Schema schema) {
    this.meta = new MetaRows(schema);
  }

  public Optional<LastRun> lastRun() throws IOException {
    Map<String, String> cells = meta.read(LAST_RUN);
    return Optional.ofNullable(cells.get("id"))
        .map(id -> new LastRun(id, !PUBLISHING.equals(cells.get("state"))));
  }

  /** The cell timestamp of the last publish that finished, or 0. */
  public long finishedTimestamp() throws IOException {
    return Long.parseLong(meta.read(LAST_RUN).getOrDefault(FINISHED, "0"));
  }

  /** The id of the run that last finished publishing each column. */
  public SortedMap<Column, String> sources() throws IOException {
    SortedMap<Column, String> sources = new TreeMap<>();
    meta.read(SOURCES).forEach((column, run) -> sources.put(Column.parse(column), run));
    return sources;
  }

  /** The day for which each column was computed, where that is known. */
  public SortedMap<Column, LocalDate> days() throws IOException {
    SortedMap<Column, LocalDate> days = new TreeMap<>();
    meta.read(DAYS)
        .forEach(
            (column, day) -> {
              if (!day.equals(NO_DAY)) {
                days.put(Column.parse(column), LocalDate.parse(day));
              }
            });
    return days;
  }

  /** Called after the last row has changed. Those of {@code columns} without a day lose theirs. */
  public void recordDays(Collection<Column> columns, Map<Column, LocalDate> days)
      throws IOException {
    meta.write(
        DAYS,
        columns.stream()
            .collect(
                Collectors.toMap(
                    Column::toString, column -> Objects.toString(days.get(column), NO_DAY))));
  }

  /**
   * When the published catalogue's file was written, in epoch milliseconds; 0 if that is not known.
   */
  public long catalogueTime() throws IOException {
    return Long.parseLong(meta.read(CATALOGUE).getOrDefault("time", "0"));
  }

  /** Called after the catalogue's rows have changed. */
  public void recordCatalogueTime(long millis) throws IOException {
    meta.write(CATALOGUE, Map.of("time", String.valueOf(millis)));
  }

  /** Called before the first row changes. */
  public void begin(String run, long profiles) throws IOException {
    meta.write(
        LAST_RUN,
        Map.of(
            "id", run, "state", PUBLISHING, "time", now(), "profiles", String.valueOf(profiles)));
  }

  /** Called after the last row has changed. */
  public void finish(String run, Collection<Column> columns, long timestamp) throws IOException {
    meta.write(
        SOURCES, columns.stream().collect(Collectors.toMap(Column::toString, column -> run)));
    meta.write(
        LAST_RUN,
        Map.of(
            "id", run, "state", "published", "time", now(), FINISHED, String.valueOf(timestamp)));
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
