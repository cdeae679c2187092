package dev.portrait.jobs.score;

import com.google.common.io.Closer;
import com.google.common.math.IntMath;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.input.internal.KeptPart;
import dev.portrait.jobs.input.internal.KeptPlan;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * Gives a reducer its users' kept events straight from the segments, as {@link UserBlocks}, merged
 * with the blocks that were shuffled. It applies the window. An alias's events belong to another
 * user, so they are left to the mappers.
 */
final class KeptBlocks implements UserMerge.Blocks, Closeable {
  private static final int BLOCK_BYTES = 32 << 10;

  /** A source's next block. */
  private record Head(Text firstUser, Packed block, UserMerge.Blocks source) {}

  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(Comparator.comparing(Head::firstUser));
  private final Closer parts = Closer.create();
  private final Packed block = new Packed();
  private final Packed events = new Packed();
  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final @Nullable AliasFile aliases;
  private final Window window;
  private final int reducers;
  private final int reducer;
  private long outside;

  KeptBlocks(TaskInputOutputContext<?, ?, ?, ?> task, UserMerge.Blocks shuffled)
      throws IOException {
    Configuration conf = task.getConfiguration();
    this.task = task;
    KeptPlan plan = KeptPlan.of(task);
    ReadOptions options = new Settings(conf).readOptions(plan.kind());
    aliases = AliasFile.of(task, plan.kind()).orElse(null);
    window = Window.from(conf);
    reducers = task.getNumReduceTasks();
    reducer = task.getTaskAttemptID().getTaskID().getId();
    advance(shuffled);
    for (List<String> segment : plan.segments()) {
      // No other part can have a user whose hash leads to this reducer.
      int step = IntMath.gcd(segment.size(), reducers);
      for (int place = reducer % step; place < segment.size(); place += step) {
        KeptPart part =
            parts.register(
                new KeptPart(conf, plan, options, new Path(URI.create(segment.get(place)))));
        advance(() -> read(part));
      }
    }
  }

  @Override
  public byte @Nullable [] next() throws IOException {
    Head first = heads.poll();
    if (first == null) {
      return null;
    }
    advance(first.source);
    return first.block.bytes();
  }

  private void advance(UserMerge.Blocks source) throws IOException {
    byte[] bytes = source.next();
    if (bytes != null) {
      Packed next = new Packed();
      next.wrap(bytes, 0, bytes.length);
      Text user = new Text();
      int length = next.getSize();
      user.set(bytes, next.position(), length);
      heads.add(new Head(user, next, source));
    }
  }

  private byte @Nullable [] read(KeptPart part) throws IOException {
    block.clear();
    while (block.limit() < BLOCK_BYTES && part.nextUser()) {
      byte[] bytes = part.bytes();
      if (UserBlocks.reducerOf(bytes, part.user(), part.userLength(), reducers) != reducer
          || (aliases != null && aliases.isAlias(bytes, part.user(), part.userLength()))) {
        continue;
      }
      events.clear();
      while (part.nextRow()) {
        if (window.contains(part.millis())) {
          events.putBytes(bytes, part.row(), part.rowEnd() - part.row());
        } else if (!part.isGuest()) {
          outside++;
        }
      }
      if (events.hasMore()) {
        block.putSized(bytes, part.user(), part.userLength());
        block.putSized(events.bytes(), 0, events.limit());
      }
    }
    task.progress();
    return block.hasMore() ? Arrays.copyOf(block.bytes(), block.limit()) : null;
  }

  @Override
  public void close() throws IOException {
    task.getCounter(EventCounter.OUTSIDE_WINDOW).increment(outside);
    parts.close();
  }
}
