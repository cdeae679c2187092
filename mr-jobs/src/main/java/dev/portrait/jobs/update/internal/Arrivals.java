package dev.portrait.jobs.update.internal;

import com.google.common.collect.Maps;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.jobs.source.internal.SavedSource;
import dev.portrait.jobs.source.internal.Since;
import dev.portrait.jobs.source.internal.Sources;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the files of an input's saved sources, and what a database has that may be new. */
final class Arrivals {
  /**
   * A file that a source has tonight, or the copy of a database.
   *
   * @param reading with {@code state}, as in {@link KeptFile}
   * @param from the first day that was asked of a database
   */
  record Arrival(InputFiles.Entry entry, String reading, String state, boolean database, int from) {
    String name() {
      return entry.format().nameIn(entry.source());
    }
  }

  private Arrivals() {}

  static String name(KeptFile file) {
    return FileFormat.decode(file.format()).nameIn(file);
  }

  /**
   * Takes what is kept, by name.
   *
   * @param overlapDays how many of a database's kept days are read again; empty for all
   */
  static List<Arrival> find(
      Sources sources,
      InputKind kind,
      Map<String, List<KeptFile>> kept,
      Optional<Integer> overlapDays)
      throws IOException {
    Map<String, Arrival> found = new LinkedHashMap<>();
    for (SavedSource source : sources.saved(kind)) {
      List<KeptFile> before =
          source.isDatabase() ? kept.getOrDefault(sources.nameOf(source), List.of()) : List.of();
      Optional<Since> since = overlapDays.flatMap(days -> since(before, days));
      List<Arrival> arrivals = read(sources, source, since);
      if (since.isPresent()
          && arrivals.stream()
              .anyMatch(copy -> !copy.reading.equals(before.get(before.size() - 1).reading()))) {
        arrivals = read(sources, source, Optional.empty());
      }
      arrivals.forEach(arrival -> found.putIfAbsent(arrival.name(), arrival));
    }
    return List.copyOf(found.values());
  }

  private static Optional<Since> since(List<KeptFile> before, int overlapDays) {
    return Manifest.end(before, 1)
        .flatMap(
            last ->
                FileFormat.decode(before.get(before.size() - 1).format())
                    .columnName(Field.TIME)
                    .map(
                        column ->
                            new Since(column, LocalDate.ofEpochDay(last + 1L - overlapDays))));
  }

  private static List<Arrival> read(Sources sources, SavedSource source, Optional<Since> since)
      throws IOException {
    Optional<InputFiles> files = sources.present(source, since);
    if (files.isEmpty()) {
      return List.of();
    }
    Map<String, String> all = files.get().readSettings();
    Map<String, String> settings = Maps.filterKeys(all, key -> key.startsWith("portrait."));
    int from =
        all.containsKey(Since.KEY)
            ? (int) since.orElseThrow().day().toEpochDay()
            : KeptFile.FIRST_DAY;
    List<Arrival> arrivals = new ArrayList<>();
    for (InputFiles.Entry file : files.get().files()) {
      String state =
          source.isDatabase()
              ? from + " " + all.get("rows of " + file.source().name())
              : file.source().length()
                  + " bytes, modified "
                  + Instant.ofEpochMilli(file.modified());
      arrivals.add(
          new Arrival(
              file,
              RowStore.digest(settings + source.query() + file.format().mapping()),
              state,
              source.isDatabase(),
              from));
    }
    return arrivals;
  }
}
