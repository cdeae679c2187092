package dev.portrait.jobs.score;

import dev.portrait.hbase.Waiting;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.sort.RecordSink;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.jobs.input.internal.KeptPlan;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.ReduceContext;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/** Gives a subclass each user's events without duplicates, and leaves out forgotten users. */
abstract class EventReducer extends Reducer<Text, Packed, NullWritable, NullWritable> {
  /** Set where the events come from the dedup stage. */
  static final String ALREADY_DISTINCT = "dev.portrait.events.distinct";

  private static final int EVENTS_PER_HEARTBEAT = 1 << 20;

  private final long[] byBtag = new long[Timeline.ORDER + 1];
  private ForgottenList forgotten;
  private DayTable days;
  private @Nullable DistinctEvents distinct;
  private long duplicates;
  private long dropped;
  private int sinceHeartbeat;

  abstract void event(Text user, byte[] bytes, int event, int length) throws IOException;

  abstract void endUser(Text user) throws IOException;

  @Override
  protected void setup(Context context) throws IOException {
    Configuration conf = context.getConfiguration();
    Settings settings = new Settings(conf);
    forgotten = ForgottenList.of(context);
    days = new DayTable(settings, BehaviorLog.kind(conf));
    if (settings.get(Keys.DEDUP) && !conf.getBoolean(ALREADY_DISTINCT, false)) {
      distinct =
          new DistinctEvents(settings.sortBuffer(Engine.tasksPerJvm(conf)), Scratch.folder(conf));
    }
  }

  @Override
  public final void run(Context context) throws IOException, InterruptedException {
    setup(context);
    boolean byUser = context.getConfiguration().getBoolean(ALREADY_DISTINCT, false);
    UserMerge.Blocks shuffled = () -> nextBlock(context, byUser);
    try (KeptBlocks kept =
        KeptPlan.isMerged(context.getConfiguration()) ? new KeptBlocks(context, shuffled) : null) {
      UserMerge merge = new UserMerge(kept != null ? kept : shuffled);
      for (Text user = merge.nextUser(); user != null; user = merge.nextUser()) {
        user(user, merge, context);
      }
    }
    if (!byUser) {
      days.write(context);
    }
    cleanup(context);
  }

  /** The dedup stage's records are one user's events each, and are made blocks of one. */
  static byte @Nullable [] nextBlock(ReduceContext<Text, Packed, ?, ?> context, boolean byUser)
      throws IOException {
    try {
      if (!context.nextKeyValue()) {
        return null;
      }
      Packed block = context.getCurrentValue();
      if (byUser) {
        Packed events = block;
        block = new Packed();
        block.putSized(context.getCurrentKey().getBytes(), 0, context.getCurrentKey().getLength());
        block.putSized(events.bytes(), 0, events.limit());
      }
      return Arrays.copyOf(block.bytes(), block.limit());
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    }
  }

  private void user(Text user, UserMerge blocks, Context context) throws IOException {
    if (forgotten.contains(user)) {
      for (Packed block = blocks.next(); block != null; block = blocks.next()) {
        dropped += DistinctEvents.forEach(block, (bytes, event, length) -> {});
      }
      return;
    }
    // Guests' rows have been counted as anonymous, and are in no other count.
    int counted = GuestScores.isGuest(user) ? 0 : 1;
    RecordSink sink =
        (bytes, event, length) -> {
          int type = EventCodec.btag(bytes, event);
          byBtag[type] += counted;
          long[] day = days.countDistinct(EventCodec.time(bytes, event), counted == 0);
          if (type <= UserHistory.BUY) {
            day[DayTable.ACTIONS + type]++;
          }
          event(user, bytes, event, length);
          // One user's merge can outlast the time for which a task may be silent.
          if (++sinceHeartbeat == EVENTS_PER_HEARTBEAT) {
            sinceHeartbeat = 0;
            context.progress();
          }
        };
    if (distinct != null) {
      duplicates += counted * distinct.dropDuplicates(blocks, sink);
    } else {
      for (Packed block = blocks.next(); block != null; block = blocks.next()) {
        DistinctEvents.forEach(block, sink);
      }
    }
    endUser(user);
    days.endUser();
  }

  /** Adds a purchase to its day's revenue. */
  final void sold(long millis, double value) {
    days.at(millis)[DayTable.CENTS] += Math.round(100 * Math.max(0, value));
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    context.getCounter(EventCounter.DUPLICATES).increment(duplicates);
    context.getCounter(EventCounter.FORGOTTEN).increment(dropped);
    for (Btag btag : Btag.values()) {
      context.getCounter(EventCounter.of(btag)).increment(byBtag[Events.code(btag)]);
    }
  }
}
