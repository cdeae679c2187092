package dev.portrait.jobs.update.internal;

import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.jobs.run.Json;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What is kept of one input: the content of {@code manifest.json}.
 *
 * @param next the number of the next file
 * @param keptDays what the last update was told to keep; 0 is all
 * @param forgotten a digest of the forgotten users, whom no segment has
 * @param segments each folder's name, with the rows that were written into it
 */
record Manifest(
    int format,
    int next,
    int keptDays,
    String forgotten,
    Map<String, Long> segments,
    List<KeptFile> files) {
  static final Manifest EMPTY = new Manifest(Json.FORMAT, 0, -1, "", Map.of(), List.of());

  /** A reducer holds a block of each segment, so with this many the smaller half becomes one. */
  private static final int MOST_SEGMENTS = 32;

  /**
   * The segments to write anew: those that hold a forgotten user, are mostly dead, or are too many.
   */
  Set<String> worn(String nowForgotten) {
    Map<String, Long> live =
        files.stream()
            .collect(
                Collectors.groupingBy(KeptFile::segment, Collectors.summingLong(KeptFile::rows)));
    Set<String> worn = new HashSet<>();
    segments.forEach(
        (segment, rows) -> {
          if (!forgotten.equals(nowForgotten) || 2 * live.getOrDefault(segment, 0L) < rows) {
            worn.add(segment);
          }
        });
    if (segments.size() >= MOST_SEGMENTS) {
      segments.keySet().stream()
          .sorted(Comparator.comparing(segments::get))
          .limit(MOST_SEGMENTS / 2)
          .forEach(worn::add);
    }
    return worn;
  }

  /** The day on which the bulk of these files' rows ends; with a sign of -1, on which it begins. */
  static Optional<Integer> end(List<KeptFile> files, int sign) {
    SortedMap<Integer, long[]> days = new TreeMap<>();
    files.forEach(file -> DayTable.add(file.days(), days));
    return DayTable.end(days, sign);
  }
}
