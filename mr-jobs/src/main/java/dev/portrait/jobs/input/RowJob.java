package dev.portrait.jobs.input;

import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.RowReader;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.StageContext;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * Runs a job whose mapper reads an input's rows.
 *
 * <p>A task cannot know whether its split starts inside a quoted field, so it assumes not, and the
 * task before it checks that. In the rare case that one was wrong, the driver finds the true record
 * boundaries of that file and runs the job again.
 */
public final class RowJob {
  private static final long LOCAL_SPLIT_BYTES = 32L << 20;
  private static final long SMALLEST_LOCAL_SPLIT_BYTES = 4L << 20;
  private static final long CLUSTER_SPLIT_BYTES = 256L << 20;

  /** Sets the mapper, the reducer and whatever they need. */
  public interface Setup {
    void configure(Job job) throws IOException;
  }

  /** The job's counters, and the rows as the reader saw them: none is a duplicate yet. */
  public record Outcome(Counters counters, InputCounts rows) {}

  private final StageContext context;
  private final InputFiles input;
  private final Folders folders;
  private final Set<Path> needExactSplits = new HashSet<>();
  private final List<SortedMap<Integer, long[]>> daysByFile = new ArrayList<>();

  public RowJob(StageContext context, InputFiles input) {
    this.context = context;
    this.input = input;
    this.folders = context.folders();
  }

  /**
   * Runs the job into {@code output}, and keeps the rejected rows in the run's folder.
   *
   * @throws InputException if a file is unreadable or too many rows are rejected
   */
  public Outcome run(String name, Path output, Setup setup, DoubleConsumer progress)
      throws IOException {
    return run(name, output, setup, progress, true);
  }

  /**
   * Runs the job on an input that another job of the run accounts for: it reports no counts, keeps
   * no rejected rows and applies no limit to them.
   *
   * @throws InputException if a file is unreadable
   */
  public Outcome reread(String name, Path output, Setup setup, DoubleConsumer progress)
      throws IOException {
    return run(name, output, setup, progress, false);
  }

  private Outcome run(
      String name, Path output, Setup setup, DoubleConsumer progress, boolean accounts)
      throws IOException {
    while (true) {
      Job job = context.engine().newJob(name, output);
      setup.configure(job);
      long splitBytes = splitBytes(job);
      List<FileRange> ranges = ranges(splitBytes);
      KeptInput.plan(job, context.temporary(name + ".kept"), input, ranges);
      if (ranges.isEmpty()) {
        folders.setInput(job);
        job.setMapperClass(Mapper.class);
      } else {
        RowInputFormat.plan(job, context.temporary(name + ".splits"), ranges, splitBytes);
      }
      Counters counters = context.engine().run(job, progress);
      List<RangeReport> reports = reports(output, ranges.size());
      if (!foundMisplacedSplits(ranges, reports)) {
        InputCounts counts = count(ranges, reports);
        if (accounts) {
          account(output, ranges, reports, counts);
        }
        folders.delete(new Path(output, RangeReader.REPORTS));
        return new Outcome(counters, counts);
      }
      folders.delete(output);
    }
  }

  private long splitBytes(Job job) {
    // Whole rounds of tasks, so that no core is idle during the last.
    int tasks = Engine.tasksPerJvm(job.getConfiguration());
    long rounds = 1 + input.textBytes() / (tasks * LOCAL_SPLIT_BYTES);
    long local = Math.max(SMALLEST_LOCAL_SPLIT_BYTES, 1 + input.textBytes() / (tasks * rounds));
    long usual = Engine.isLocal(job.getConfiguration()) ? local : CLUSTER_SPLIT_BYTES;
    return Math.max(1, job.getConfiguration().getLong(FileInputFormat.SPLIT_MAXSIZE, usual));
  }

  private List<FileRange> ranges(long splitBytes) throws IOException {
    List<FileRange> ranges = new ArrayList<>();
    for (int place = 0; place < input.files().size(); place++) {
      InputFiles.Entry file = input.files().get(place);
      if (file.source() instanceof KeptFile) {
        continue;
      }
      long length = file.source().length();
      // A byte of a columnar or packed file stands for several of text.
      double density = (double) file.format().textBytes(file.source()) / (double) length;
      long step = Math.max(1, (long) Math.ceil((double) splitBytes / density));
      long count = file.format().splittable() ? (length - 1) / step + 1 : 1;
      long[] cuts = LongStream.range(1, count).map(n -> n * step).toArray();
      if (needExactSplits.contains(file.path())) {
        cuts = RowReader.safeOffsets(file.source(), file.format(), cuts);
      }
      String format = file.format().encode();
      long start = 0;
      for (int i = 0; i <= cuts.length; i++) {
        long end = i < cuts.length ? cuts[i] : length;
        if (end > start) {
          ranges.add(
              new FileRange(
                  ranges.size(),
                  place,
                  file.path(),
                  length,
                  format,
                  start,
                  end,
                  Math.max(1, (long) (density * (double) (end - start)))));
          start = end;
        }
      }
    }
    return ranges;
  }

  private List<RangeReport> reports(Path output, int expected) throws IOException {
    List<RangeReport> reports = new ArrayList<>();
    for (FileStatus file : folders.list(new Path(output, RangeReader.REPORTS), "report")) {
      DataInputStream in =
          new DataInputStream(new java.io.ByteArrayInputStream(folders.read(file.getPath())));
      while (in.available() > 0) {
        reports.add(RangeReport.read(in));
      }
    }
    if (reports.size() != expected) {
      throw new IOException(
          "the job read " + reports.size() + " of " + expected + " ranges of its input");
    }
    reports.sort(Comparator.comparingInt(RangeReport::number));
    return reports;
  }

  private boolean foundMisplacedSplits(List<FileRange> ranges, List<RangeReport> reports) {
    boolean found = false;
    for (FileRange range : ranges) {
      if (reports.get(range.number()).overran() && range.end() < range.fileLength()) {
        found |= needExactSplits.add(range.path());
      }
    }
    return found;
  }

  private InputCounts count(List<FileRange> ranges, List<RangeReport> reports) {
    daysByFile.clear();
    input.files().forEach(file -> daysByFile.add(new TreeMap<>()));
    for (RangeReport report : reports) {
      if (!report.fatal().isEmpty()) {
        throw new InputException(report.fatal());
      }
      if (!report.days().isEmpty()) {
        DayTable.add(report.days(), daysByFile.get(ranges.get(report.number()).file()));
      }
    }
    SortedMap<Integer, long[]> days = days();
    long ignored = DayTable.total(days, DayTable.IGNORED);
    long anonymous = DayTable.total(days, DayTable.GUESTS);
    long accepted = ignored + anonymous + DayTable.total(days, DayTable.IDENTIFIED);
    long rejected = DayTable.total(days, DayTable.REJECTED);
    long absurd = DayTable.total(days, DayTable.ABSURD);
    return new InputCounts(
        accepted + rejected, accepted, 0, rejected, ignored, 0, 0, absurd, anonymous);
  }

  /** After the job: the rows by day of the files that it parsed or, if all are kept, of those. */
  public SortedMap<Integer, long[]> days() {
    SortedMap<Integer, long[]> days = input.isKept() ? KeptInput.days(input) : new TreeMap<>();
    daysByFile.forEach(file -> DayTable.add(file, days));
    return days;
  }

  /** The same for the file at a place among the input's. */
  public SortedMap<Integer, long[]> days(int file) {
    return daysByFile.get(file);
  }

  private void account(
      Path output, List<FileRange> ranges, List<RangeReport> reports, InputCounts counts)
      throws IOException {
    context.reportInput(input.kind().key(), counts);
    if (input.isKept()) {
      // Their rejects were judged on the night that they came.
      return;
    }
    Path folder = new Path(output, RangeReader.REPORTS);
    try (RejectLog log = new RejectLog(folders, context.run().rejected(input.kind().key()))) {
      long linesBefore = 0;
      for (FileRange range : ranges) {
        linesBefore = range.start() == 0 ? 0 : linesBefore;
        RangeReport report = reports.get(range.number());
        if (report.rejected() > 0) {
          Path file =
              folders.list(folder, RangeReader.rejectsPrefix(range.number())).get(0).getPath();
          String name = FileFormat.decode(range.format()).nameIn(range.source(folders));
          try (DataInputStream in =
              new DataInputStream(new BufferedInputStream(folders.open(file)))) {
            for (long i = 0; i < report.rejected(); i++) {
              log.add(name, linesBefore, RangeReader.readReject(in));
            }
          }
        }
        linesBefore += report.lines();
      }
      log.enforceLimit(context, input.kind(), counts);
    }
  }
}
