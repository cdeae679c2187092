package dev.portrait.jobs.cells.internal;

import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.SequenceFileInputFormat;

/** Finds the sorted runs of some folders of cells, and sorts what has none. */
public final class MergePlan {
  /** A task has each run open, with a buffer and a row. */
  private static final int MOST_RUNS = 500;

  private static final String SORTED = "sorted";

  private MergePlan() {}

  /** Writes the plan that a {@link CellMerge} reads. What has to be sorted first goes beside it. */
  public static void write(
      Engine engine, List<Path> cellFolders, Path plan, DoubleConsumer progress)
      throws IOException {
    Folders folders = new Folders(engine.conf());
    List<SortedRun> runs = new ArrayList<>();
    List<FileStatus> unsorted = new ArrayList<>();
    for (Path folder : cellFolders) {
      for (FileStatus part : folders.parts(folder)) {
        Optional<List<SortedRun>> found = RunIndex.read(folders, part);
        if (found.isPresent() && runs.size() + found.get().size() <= MOST_RUNS) {
          runs.addAll(found.get());
        } else {
          unsorted.add(part);
        }
      }
    }
    if (!unsorted.isEmpty()) {
      Path output = plan.suffix("." + SORTED);
      sort(engine, unsorted, output, progress);
      for (FileStatus part : folders.parts(new Path(output, SORTED))) {
        runs.addAll(RunIndex.read(folders, part).orElseThrow());
      }
    }
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(folders.create(plan)))) {
      for (SortedRun run : runs) {
        run.write(out);
      }
    }
  }

  /** The first key of each task that is to merge a plan: every region's, and more in large ones. */
  public static List<byte[]> taskStarts(Engine engine, Path plan, List<byte[]> regionStarts)
      throws IOException {
    List<SortedRun> runs = new ArrayList<>();
    DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(new Folders(engine.conf()).read(plan)));
    while (in.available() > 0) {
      runs.add(SortedRun.read(in));
    }
    return KeyRanges.starts(runs, regionStarts, engine::reducers);
  }

  private static void sort(
      Engine engine, List<FileStatus> files, Path output, DoubleConsumer progress)
      throws IOException {
    Job job = engine.newJob("sort cells", output);
    job.setInputFormatClass(SequenceFileInputFormat.class);
    FileInputFormat.setInputPaths(
        job, files.stream().map(file -> Folders.withoutGlobs(file.getPath())).toArray(Path[]::new));
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Writer.class);
    job.setNumReduceTasks(
        Math.min(MOST_RUNS, engine.reducers(files.stream().mapToLong(FileStatus::getLen).sum())));
    engine.run(job, progress);
  }

  static final class Writer extends Reducer<Text, Packed, NullWritable, NullWritable> {
    private final RunIndex index = new RunIndex();
    private SequenceFile.Writer out;

    @Override
    protected void setup(Context context) throws IOException {
      out = TaskFiles.records(context, SORTED + "/part", Packed.class);
    }

    @Override
    protected void reduce(Text key, Iterable<Packed> rows, Context context) throws IOException {
      for (Packed cells : rows) {
        index.add(key, cells.limit(), out);
        out.append(key, cells);
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      out.close();
      index.write(
          new Folders(context.getConfiguration()), TaskFiles.path(context, SORTED + "/part"));
    }
  }
}
