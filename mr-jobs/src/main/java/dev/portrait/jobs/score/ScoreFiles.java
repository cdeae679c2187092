package dev.portrait.jobs.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Model;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * One model's scores on disk: a folder of {@code SequenceFile<Text, Packed>} with one {@link
 * CountsCodec} record per user, and the dictionaries of the users and ids that have a score other
 * than 0.
 */
public final class ScoreFiles {
  public static final String USERS = "users.ids";
  public static final String ITEMS = "items.ids";

  private static final String COUNTERS = "Portrait scores";

  /** The size of a model's input. */
  public record Size(long users, long items, long pairs) {
    /** As the stage that wrote the scores has recorded it. */
    public static Size of(StageRecord stage, Model model) {
      return new Size(
          stage.count(model.key() + ".users"),
          stage.count(model.key() + ".ids"),
          stage.count(model.key() + ".pairs"));
    }
  }

  private ScoreFiles() {}

  public static Path folder(RunFolder run, Model model) {
    return new Path(run.stage(model.scoreStage()), model.key());
  }

  /** Whether a stage has written scores for this model, if only none. */
  public static boolean has(StageRecord stage, Model model) {
    return stage.counts().containsKey(model.key() + ".pairs");
  }

  /** After the job: builds the model's dictionaries, and records its size. */
  public static void finish(StageContext context, Model model, Counters counters)
      throws IOException {
    Path folder = new Path(context.output(), model.key());
    context.reportCount(
        model.key() + ".pairs", counters.findCounter(COUNTERS, model.key()).getValue());
    context.reportCount(
        model.key() + ".users",
        IdFiles.mergeInto(context.folders(), new Path(folder, USERS), "users-"));
    context.reportCount(
        model.key() + ".ids",
        IdFiles.mergeInto(context.folders(), new Path(folder, ITEMS), "items-"));
    if (context.folders().exists(GuestScores.folder(folder))) {
      context.reportCount(GuestScores.idsKey(model), GuestScores.finish(context.folders(), folder));
    }
  }

  /** Steps through the pairs of one user's record, which are in no particular order. */
  public static final class Cursor {
    private final Packed record;
    private final CountsCodec.Pair pair = new CountsCodec.Pair();

    public Cursor(Packed record) {
      this.record = record;
    }

    public boolean next() {
      if (!record.hasMore()) {
        return false;
      }
      record.skip(pair.read(record.bytes(), record.position()) - record.position());
      return true;
    }

    public String id() {
      return new String(record.bytes(), pair.idFrom(), pair.idLength(), UTF_8);
    }

    public int indexIn(IdTable dictionary) {
      return dictionary.indexOf(record.bytes(), pair.idFrom(), pair.idLength());
    }

    public long count(Btag btag) {
      return pair.counts()[Events.code(btag)];
    }

    public float score() {
      return pair.score();
    }
  }

  /** Writes one task's share of a model's scores. */
  public static final class Writer implements Closeable {
    private final TaskInputOutputContext<?, ?, ?, ?> task;
    private final String folder;
    private final IdTable ids;
    private final SequenceFile.Writer records;
    private final OutputStream users;
    private final BitSet scoredIds = new BitSet();
    private final ItemTotals totals = new ItemTotals();
    private final Packed record = new Packed();
    private byte[] pair = new byte[0];
    private long pairs;
    private long pairsBeforeUser;

    /** Ids are passed as indexes into {@code ids}. */
    public Writer(TaskInputOutputContext<?, ?, ?, ?> task, Model model, IdTable ids)
        throws IOException {
      this(task, model, model.key(), ids);
    }

    /** Writes into another folder than the model's, and so adds nothing to the model's size. */
    Writer(TaskInputOutputContext<?, ?, ?, ?> task, Model model, String folder, IdTable ids)
        throws IOException {
      this.task = task;
      this.folder = folder;
      this.ids = ids;
      records = TaskFiles.records(task, folder + "/part", Packed.class);
      users =
          folder.equals(model.key())
              ? TaskFiles.stream(task, folder + "/users")
              : OutputStream.nullOutputStream();
    }

    /** Adds a pair to the current user; its four counts start at {@code countsFrom}. */
    public void add(int id, long[] counts, int countsFrom, float score) {
      if (pair.length < CountsCodec.mostBytes(ids.length(id))) {
        pair = new byte[CountsCodec.mostBytes(ids.length(id))];
      }
      record.putBytes(
          pair,
          0,
          CountsCodec.write(
              ids.bytes(), ids.offset(id), ids.length(id), counts, countsFrom, score, pair));
      // Mahout's vectors are sparse: to them a score of 0 is no score.
      if (score != 0) {
        scoredIds.set(id);
        totals.add(id, score);
        pairs++;
      }
    }

    /** The current user's record so far. */
    Packed record() {
      return record;
    }

    public void endUser(Text user) throws IOException {
      if (record.hasMore()) {
        records.append(user, record);
      }
      if (pairs > pairsBeforeUser) {
        IdFiles.write(users, user.getBytes(), 0, user.getLength());
      }
      pairsBeforeUser = pairs;
      record.clear();
    }

    @Override
    public void close() throws IOException {
      records.close();
      users.close();
      try (OutputStream out = TaskFiles.stream(task, folder + "/items")) {
        for (int id = scoredIds.nextSetBit(0); id >= 0; id = scoredIds.nextSetBit(id + 1)) {
          IdFiles.write(out, ids.bytes(), ids.offset(id), ids.length(id));
        }
      }
      totals.write(task, folder, ids);
      task.getCounter(COUNTERS, folder).increment(pairs);
    }
  }
}
