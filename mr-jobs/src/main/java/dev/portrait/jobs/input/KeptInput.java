package dev.portrait.jobs.input;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.jobs.input.internal.KeptPlan;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;

/** Plans the reading of those of an input's files whose rows are kept in the home. */
final class KeptInput {
  private KeptInput() {}

  /**
   * Tells the job which rows count, and adds a range for each part that its mappers have to read.
   */
  static void plan(Job job, Path file, InputFiles input, List<FileRange> ranges)
      throws IOException {
    Configuration conf = job.getConfiguration();
    ZoneId zone = new Settings(conf).zone();
    Map<Integer, long[]> spans = new TreeMap<>();
    Map<Path, Long> textBytes = new LinkedHashMap<>();
    boolean guests = false;
    for (InputFiles.Entry entry : input.files()) {
      if (entry.source() instanceof KeptFile kept) {
        spans.put(
            kept.number(), new long[] {millis(kept.from(), zone), millis(kept.until(), zone)});
        textBytes.merge(entry.path(), entry.format().textBytes(kept), Long::sum);
        guests = entry.format().returnsAnonymous();
      }
    }
    boolean read = !KeptPlan.isMerged(conf) || AliasFile.inUse(conf, input.kind()).isPresent();
    List<List<String>> segments = new ArrayList<>();
    for (Map.Entry<Path, Long> segment : textBytes.entrySet()) {
      List<FileStatus> parts = new Folders(conf).parts(segment.getKey());
      segments.add(parts.stream().map(part -> part.getPath().toUri().toASCIIString()).toList());
      for (FileStatus part : read ? parts : List.<FileStatus>of()) {
        ranges.add(
            new FileRange(
                ranges.size(),
                -1,
                part.getPath(),
                part.getLen(),
                "",
                0,
                part.getLen(),
                1 + segment.getValue() / parts.size()));
      }
    }
    if (!segments.isEmpty()) {
      new KeptPlan(input.kind(), segments, spans, guests).applyTo(job, file);
    }
  }

  /** The rows by day that were counted when the files were read. */
  static SortedMap<Integer, long[]> days(InputFiles input) {
    SortedMap<Integer, long[]> days = new TreeMap<>();
    for (InputFiles.Entry entry : input.files()) {
      if (entry.source() instanceof KeptFile kept) {
        DayTable.add(kept.days(), days);
      }
    }
    return days;
  }

  private static long millis(int day, ZoneId zone) {
    return day == KeptFile.FIRST_DAY
        ? Long.MIN_VALUE
        : day == KeptFile.LAST_DAY
            ? Long.MAX_VALUE
            : LocalDate.ofEpochDay(day).atStartOfDay(zone).toInstant().toEpochMilli();
  }
}
