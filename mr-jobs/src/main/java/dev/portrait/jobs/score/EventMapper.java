package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.RowInputFormat;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Settings;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;

/** Collects events in a bounded chunk, and emits it grouped by user, as {@link UserBlocks}. */
final class EventMapper extends Mapper<NullWritable, Row, Text, Packed> {
  /** The size of the job's input, as text. */
  static final String INPUT_BYTES = "dev.portrait.events.input-bytes";

  private final IdTable users = new IdTable();
  private UserBlocks blocks;
  private Window window;
  private Holdout holdout;
  private Events.Adapter adapter;
  private byte[] chunk;
  private byte[] byUser;

  /** For each event of the chunk: where it ends, and whose it is. */
  private int[] ends;

  private int[] owners;
  private int events;

  /** Where the next event goes in the chunk. */
  private int used;

  private long outside;

  @Override
  protected void setup(Context context) throws IOException {
    Configuration conf = context.getConfiguration();
    window = Window.from(conf);
    holdout = Holdout.from(conf);
    adapter =
        KeepJob.isRunning(conf)
            ? new KeepJob.Writer(context)
            : Events.adapter(BehaviorLog.kind(conf), context);
    long buffer = new Settings(conf).sortBuffer(Engine.tasksPerJvm(conf));
    int size = (int) Math.min(buffer / 6, splitBytes(context));
    long chunks =
        conf.getLong(INPUT_BYTES, 0) / (buffer / 6) + conf.getInt(MRJobConfig.NUM_MAPS, 1);
    blocks = new UserBlocks(context.getNumReduceTasks(), UserBlocks.blockBytes(buffer, chunks));
    allocate(size);
  }

  private void allocate(int size) {
    chunk = new byte[size + Events.MAX_BYTES];
    byUser = new byte[chunk.length];
    ends = new int[size / EventCodec.HEAD + 2];
    owners = new int[ends.length];
  }

  private static long splitBytes(Context context) {
    return 8 * ((RowInputFormat.Split) context.getInputSplit()).getLength();
  }

  @Override
  protected void map(NullWritable none, Row row, Context context)
      throws IOException, InterruptedException {
    boolean timed = row.has(Field.TIME);
    long millis = timed ? row.timeMillis() : Events.NO_TIME;
    if ((timed && !window.contains(millis)) || !holdout.keeps(row, millis)) {
      outside += row.has(Field.USER) ? 1 : 0;
      return;
    }
    int end = adapter.write(row, millis, chunk, used);
    if (end > chunk.length) {
      int length = end - used;
      flush(context);
      if (length > chunk.length) {
        allocate(length);
      }
      end = adapter.write(row, millis, chunk, 0);
    }
    if (end > used) {
      keep(end, row, context);
    }
  }

  /** Gives the event that has just been written, up to {@code end}, to the row's user or basket. */
  private void keep(int end, Row row, Context context) throws IOException, InterruptedException {
    used = end;
    ends[events] = end;
    if (row.has(Field.USER)) {
      owners[events++] =
          users.add(row.bytes(Field.USER), row.offset(Field.USER), row.length(Field.USER));
    } else {
      Text guest = GuestScores.key(adapter.basket(row));
      owners[events++] = users.add(guest.getBytes(), 0, guest.getLength());
    }
    if (used + Events.MAX_BYTES > chunk.length) {
      flush(context);
    }
  }

  /** Takes rows in bulk, since Hadoop's counting and progress cost as much as parsing one does. */
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    setup(context);
    RowInputFormat.forEachRow(context, row -> map(NullWritable.get(), row, context));
    cleanup(context);
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    flush(context);
    adapter.close();
    context.getCounter(EventCounter.OUTSIDE_WINDOW).increment(outside);
  }

  private void flush(Context context) throws IOException, InterruptedException {
    blocks.write(users, byUser, groupByUser(), context::write);
    users.clear();
    events = 0;
    used = 0;
  }

  /** A counting sort from {@link #chunk} into {@link #byUser}; returns where each user ends. */
  private int[] groupByUser() {
    int[] next = new int[users.size() + 1];
    for (int event = 0, start = 0; event < events; start = ends[event++]) {
      next[owners[event] + 1] += ends[event] - start;
    }
    for (int index = 1; index < next.length; index++) {
      next[index] += next[index - 1];
    }
    for (int event = 0, start = 0; event < events; start = ends[event++]) {
      int length = ends[event] - start;
      System.arraycopy(chunk, start, byUser, next[owners[event]], length);
      next[owners[event]] += length;
    }
    return next;
  }
}
