package dev.portrait.jobs.update.internal;

import dev.portrait.ingest.ByteSource;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.source.internal.Sources;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * Brings the kept rows of one input up to date. One job parses the files that are new or changed
 * into a segment, and takes the rows of worn segments along.
 */
final class KeepStage implements Stage {
  private final RowStore store;
  private final Sources sources;
  private final Update.Options options;
  private final String night = UUID.randomUUID().toString();

  KeepStage(RowStore store, Sources sources, Update.Options options) {
    this.store = store;
    this.sources = sources;
    this.options = options;
  }

  @Override
  public String name() {
    return "keep-" + store.kind().key();
  }

  @Override
  public List<String> needs() {
    return List.of();
  }

  /** Only looking tells whether anything has come, so each command does. */
  @Override
  public SortedMap<String, String> recipe() {
    return new TreeMap<>(Map.of("command", night));
  }

  @Override
  public void run(StageContext context) throws IOException {
    Settings settings = context.settings();
    Manifest old = store.read();
    int wanted = settings.get(Keys.KEEP_DAYS).orElse(settings.get(Keys.WINDOW_DAYS));
    // Days go only when two updates in a row have asked for it, so that trying a short window once
    // loses nothing.
    int keptDays = wanted == 0 || old.keptDays() == 0 ? 0 : Math.max(wanted, old.keptDays());
    int horizon = horizon(old.files(), keptDays);
    List<KeptFile> files = new ArrayList<>(old.files());
    files.removeIf(file -> options.dropped().contains(file.name()));
    Map<String, List<KeptFile>> byName =
        files.stream().collect(Collectors.groupingBy(Arrivals::name));
    boolean reachesBack = files.stream().anyMatch(file -> file.expired() && file.from() > horizon);
    List<Arrivals.Arrival> present =
        Arrivals.find(
            sources,
            store.kind(),
            byName,
            Optional.of(settings.get(Keys.OVERLAP_DAYS))
                .filter(days -> !options.cold() && !reachesBack));
    if (present.isEmpty() && old.next() == 0) {
      // Says why there is nothing, unless the files only have no rows yet.
      sources.requireAny(store.kind());
    }
    List<Arrivals.Arrival> fresh =
        present.stream()
            .filter(
                file ->
                    byName.getOrDefault(file.name(), List.of()).stream()
                        .noneMatch(kept -> holds(kept, file, horizon)))
            .toList();
    noteUnreadable(context, files, present);

    String forgotten =
        RowStore.digest(new TreeSet<>(ForgottenList.of(context.run()).digests()).toString());
    Map<String, Long> segments = new TreeMap<>(old.segments());
    List<KeptFile> read = write(context, fresh, files, old.worn(forgotten), old.next(), segments);
    for (int place = 0; place < fresh.size(); place++) {
      admit(context, fresh.get(place), read.get(place), files);
    }
    int first = horizon(files, keptDays);
    files.replaceAll(file -> file.expiredBefore(first));
    // A file that has no rows left is remembered while it is there, or it would be read every
    // night.
    Set<String> there =
        present.stream().map(file -> file.entry().source().name()).collect(Collectors.toSet());
    files.removeIf(
        file -> file.days().isEmpty() && (file.state().isEmpty() || !there.contains(file.name())));
    segments
        .keySet()
        .retainAll(
            files.stream()
                .filter(file -> !file.days().isEmpty())
                .map(KeptFile::segment)
                .collect(Collectors.toSet()));
    store.commit(
        new Manifest(Json.FORMAT, old.next() + fresh.size(), wanted, forgotten, segments, files));

    long rows = read.stream().mapToLong(KeptFile::rows).sum();
    context.reportCount("files", fresh.size());
    context.reportCount("rows", rows);
    context.reportCount("segments", segments.size());
    context.note(
        fresh.isEmpty()
            ? "--" + store.kind().key() + " has nothing new"
            : String.format(
                Locale.ROOT,
                "--%s: %,d rows were read, from %,d of %,d files",
                store.kind().key(),
                rows,
                fresh.size(),
                present.size()));
  }

  private static boolean holds(KeptFile kept, Arrivals.Arrival file, int horizon) {
    return kept.state().equals(file.state())
        && kept.reading().equals(file.reading())
        && !(kept.expired() && kept.from() > horizon);
  }

  /** The first day to keep. */
  private int horizon(List<KeptFile> files, int keptDays) {
    long asOf = options.asOf().map(LocalDate::toEpochDay).orElse(Long.MAX_VALUE);
    return Manifest.end(files, 1)
        .filter(last -> keptDays > 0)
        .map(last -> (int) Math.min(last, asOf) + 1 - keptDays)
        .orElse(KeptFile.FIRST_DAY);
  }

  /** Says so when a mapping has changed that cannot be applied to files which are gone. */
  private void noteUnreadable(
      StageContext context, List<KeptFile> files, List<Arrivals.Arrival> present) {
    Map<String, String> readings = new HashMap<>();
    present.forEach(file -> readings.put(file.entry().source().name(), file.reading()));
    Set<String> replaced =
        files.stream()
            .filter(
                file ->
                    !file.state().isEmpty()
                        && !readings
                            .getOrDefault(file.name(), file.reading())
                            .equals(file.reading()))
            .map(KeptFile::reading)
            .collect(Collectors.toSet());
    long gone =
        files.stream()
            .filter(file -> !readings.containsKey(file.name()) && replaced.contains(file.reading()))
            .count();
    if (gone > 0) {
      context.note(
          String.format(
              Locale.ROOT,
              "--%s is now read in another way, but %,d of its files are gone; their rows stay as they were read",
              store.kind().key(),
              gone));
    }
  }

  /**
   * Writes the night's segment, moves the worn segments' files into it, and returns the fresh ones.
   */
  private List<KeptFile> write(
      StageContext context,
      List<Arrivals.Arrival> fresh,
      List<KeptFile> files,
      Set<String> worn,
      int firstNumber,
      Map<String, Long> segments)
      throws IOException {
    Predicate<KeptFile> moves = file -> worn.contains(file.segment()) && !file.days().isEmpty();
    List<InputFiles.Entry> entries =
        Stream.concat(
                fresh.stream().map(Arrivals.Arrival::entry),
                files.stream().filter(moves).map(store::entry))
            .toList();
    if (entries.isEmpty()) {
      return List.of();
    }
    long allBytes =
        files.stream()
                .map(store::entry)
                .mapToLong(file -> file.format().textBytes(file.source()))
                .sum()
            + fresh.stream()
                .mapToLong(file -> file.entry().format().textBytes(file.entry().source()))
                .sum();
    int parts = BehaviorLog.partsFor(context, allBytes);
    String segment = RowStore.newSegment(parts);
    Path written = context.temporary("segment");
    RowJob job =
        new BehaviorLog(
                InputFiles.of(context.folders(), context.settings(), store.kind(), entries),
                Optional.empty())
            .keep(context, written, firstNumber, parts);
    store.add(written, segment);
    files.replaceAll(file -> moves.test(file) ? file.movedTo(segment) : file);
    List<KeptFile> read = new ArrayList<>();
    for (Arrivals.Arrival file : fresh) {
      SortedMap<Integer, long[]> days = job.days(read.size());
      days.replaceAll((day, counts) -> Arrays.copyOf(counts, DayTable.READ_COUNTS));
      ByteSource source = file.entry().source();
      read.add(
          new KeptFile(
              firstNumber + read.size(),
              source.name(),
              source.length(),
              file.reading(),
              file.state(),
              file.entry().format().encode(),
              segment,
              KeptFile.FIRST_DAY,
              KeptFile.LAST_DAY,
              false,
              days));
    }
    segments.put(
        segment,
        Stream.concat(read.stream(), files.stream())
            .filter(file -> file.segment().equals(segment))
            .mapToLong(KeptFile::rows)
            .sum());
    return read;
  }

  /** Puts a file that was read among the kept ones, in place of what it replaces. */
  private void admit(
      StageContext context, Arrivals.Arrival file, KeptFile read, List<KeptFile> files) {
    Predicate<KeptFile> earlier =
        kept -> kept.name().equals(read.name()) && Arrivals.name(kept).equals(file.name());
    if (file.database()) {
      int from =
          file.from() != KeptFile.FIRST_DAY
              ? file.from()
              : read.days().tailMap(DayTable.NO_DAY + 1).keySet().stream()
                  .findFirst()
                  .orElse(KeptFile.FIRST_DAY);
      files.replaceAll(
          kept -> earlier.test(kept) ? kept.within(KeptFile.FIRST_DAY, from).retired() : kept);
      files.removeIf(
          kept -> earlier.test(kept) && kept.days().tailMap(DayTable.NO_DAY + 1).isEmpty());
      files.add(read.within(from, KeptFile.LAST_DAY));
      return;
    }
    Predicate<KeptFile> current = earlier.and(kept -> !kept.state().isEmpty());
    List<KeptFile> before = files.stream().filter(current).toList();
    if (isLater(read, before, -1) && isLater(read, before, 1)) {
      context.note(
          file.name()
              + " now begins and ends later than it did, so its earlier rows stay in the history");
      files.replaceAll(kept -> current.test(kept) ? kept.retired() : kept);
    } else {
      files.removeIf(current);
    }
    files.add(read);
  }

  private static boolean isLater(KeptFile read, List<KeptFile> before, int sign) {
    return Manifest.end(List.of(read), sign).orElse(KeptFile.FIRST_DAY)
        > Manifest.end(before, sign).orElse(KeptFile.LAST_DAY);
  }
}
