package dev.portrait.jobs.ranker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.hbase.live.internal.TimelineCodec;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.jobs.score.internal.Timelines;
import dev.portrait.settings.Model;
import dev.portrait.tags.ranker.internal.Steps;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MapContext;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/**
 * One model's users with their ids and times, as a score stage has left them: the very cells that
 * the consumer gets, or only the scores where there are no times.
 *
 * @param folder of {@code SequenceFile<Text, Packed>} with a record for each user
 * @param scores the model's {@link ScoreFiles}
 */
public record Histories(Model model, Path folder, Path scores, TimeSpan span) {
  private static final JobPath FOLDER = new JobPath("histories");
  private static final JobPath SCORES = new JobPath("histories.scores");
  private static final String KEY = "dev.portrait.histories.of";

  public static Histories of(RunFolder run, Model model) throws IOException {
    StageRecord scored = run.require(model.scoreStage());
    TimeSpan span = Timelines.span(scored, model);
    Path scores = ScoreFiles.folder(run, model);
    return new Histories(
        model, span.isEmpty() ? scores : StateCells.folder(run, scored), scores, span);
  }

  void applyTo(Job job) {
    FOLDER.set(job, folder);
    SCORES.set(job, scores);
    job.getConfiguration().setStrings(KEY, model.key(), "" + span.start(), "" + span.end());
  }

  static Histories from(JobContext job) {
    String[] parts = job.getConfiguration().getStrings(KEY);
    return new Histories(
        Model.named(parts[0]),
        FOLDER.get(job),
        SCORES.get(job),
        new TimeSpan(Long.parseLong(parts[1]), Long.parseLong(parts[2])));
  }

  /** Whether a mapper's split is one of the histories that its job was given. */
  public static boolean isInput(MapContext<?, ?, ?, ?> task) {
    return task.getConfiguration().get(KEY) != null
        && task.getInputSplit() instanceof FileSplit split
        && split.getPath().getParent().toUri().getPath().equals(FOLDER.get(task).toUri().getPath());
  }

  IdTable items(Folders folders) throws IOException {
    return IdFiles.read(folders, new Path(scores, ScoreFiles.ITEMS));
  }

  /** A seeded hash of a user's id, by which samples are drawn and users ordered. */
  static long key(Text user, long seed) {
    return new SplittableRandom(seed ^ ByteHash.of(user.getBytes(), 0, user.getLength()))
        .nextLong();
  }

  /** Whether a key is in a sample of this share. Its order among those that are stays random. */
  static boolean isDrawn(long key, double share) {
    return (key & 0xffffff) < share * 0x1000000;
  }

  /** Reads records, for one thread. */
  final class Reader {
    private final IdTable items;
    private final byte[] countsName = CountsCell.column(model.key()).name().getBytes(UTF_8);
    private final byte[] timelineName = TimelineCodec.column(model.key()).name().getBytes(UTF_8);
    private final CountsCodec.Pair pair = new CountsCodec.Pair();
    private final UserHistory.Builder builder = new UserHistory.Builder();

    Reader(IdTable items) {
      this.items = items;
    }

    /** The history is empty for a record that is no user's, or has nothing of this model. */
    UserHistory read(Packed record) throws IOException {
      Steps steps = Steps.NONE;
      byte[] bytes = record.bytes();
      if (span.isEmpty()) {
        addPairs(bytes, record.position(), record.limit());
      }
      while (!span.isEmpty() && record.hasMore()) {
        int nameLength = record.getSize();
        int name = record.skip(nameLength);
        int length = record.getSize();
        int value = record.skip(length);
        if (Arrays.equals(bytes, name, name + nameLength, countsName, 0, countsName.length)) {
          addPairs(bytes, value, value + length);
        } else if (Arrays.equals(
            bytes, name, name + nameLength, timelineName, 0, timelineName.length)) {
          steps = TimelineCodec.decode(bytes, value);
        }
      }
      return builder.build(steps, span.end());
    }

    private void addPairs(byte[] bytes, int from, int to) {
      for (int at = from; at < to; ) {
        at = pair.read(bytes, at);
        builder.add(
            items.indexOf(bytes, pair.idFrom(), pair.idLength()), pair.counts(), pair.score());
      }
    }
  }
}
