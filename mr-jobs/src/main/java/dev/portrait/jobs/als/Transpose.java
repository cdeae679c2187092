package dev.portrait.jobs.als;

import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Builds the rating blocks of both sides in one job. Users' rows are written by the mapper. Items
 * are dealt into groups, and a group's scores travel in bulk, not as a record each.
 */
final class Transpose {
  /** Folder of the users' blocks in the job's output; the items' blocks are its part files. */
  static final String BY_USER = "_users";

  private static final String GROUPS = "dev.portrait.als.groups";
  private static final long SCORES_PER_GROUP = 1 << 17;

  private Transpose() {}

  static void configure(Job job, long pairs, int reducers) {
    long groups = (pairs / SCORES_PER_GROUP / reducers + 1) * reducers;
    job.getConfiguration().setInt(GROUPS, (int) groups);
    job.setNumReduceTasks(reducers);
  }

  static final class Dealer extends IndexingMapper<Packed> {
    private static final int BUFFERED_SCORES = 1 << 19;

    private final RatingBlock block = new RatingBlock();
    private SequenceFile.Writer byUser;
    private Packed[] groups;
    private int buffered;

    @Override
    protected void setup(Context context) throws IOException {
      super.setup(context);
      byUser = TaskFiles.sequence(context, BY_USER + "/part", IntWritable.class, RatingBlock.class);
      groups = new Packed[context.getConfiguration().getInt(GROUPS, 1)];
      Arrays.setAll(groups, group -> new Packed());
    }

    @Override
    void user(int user, long[] scores, int count, Context context)
        throws IOException, InterruptedException {
      block.add(user, scores, 0, count);
      block.flush(byUser, false);
      for (int i = 0; i < count; i++) {
        int item = (int) (scores[i] >> 32);
        Packed group = groups[item % groups.length];
        group.putCount(item / groups.length);
        group.putLong((long) user << 32 | (scores[i] & 0xffffffffL));
      }
      buffered += count;
      if (buffered >= BUFFERED_SCORES) {
        emit(context);
      }
    }

    private void emit(Context context) throws IOException, InterruptedException {
      for (int group = 0; group < groups.length; group++) {
        if (groups[group].hasMore()) {
          context.write(new IntWritable(group), groups[group]);
          groups[group].clear();
        }
      }
      buffered = 0;
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      emit(context);
      block.flush(byUser, true);
      byUser.close();
    }
  }

  static final class Collector extends Reducer<IntWritable, Packed, IntWritable, RatingBlock> {
    private final RatingBlock block = new RatingBlock();
    private SequenceFile.Writer byItem;
    private int groups;
    private int[] places = new int[1 << 10];
    private long[] entries = new long[places.length];
    private long[] byPlace = new long[0];

    @Override
    protected void setup(Context context) throws IOException {
      groups = context.getConfiguration().getInt(GROUPS, 1);
      byItem = TaskFiles.sequence(context, "part", IntWritable.class, RatingBlock.class);
    }

    @Override
    protected void reduce(IntWritable group, Iterable<Packed> shares, Context context)
        throws IOException {
      int count = 0;
      int lastPlace = 0;
      for (Packed share : shares) {
        for (; share.hasMore(); count++) {
          if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
            entries = Arrays.copyOf(entries, 2 * count);
          }
          places[count] = share.getSize();
          entries[count] = share.getLong();
          lastPlace = Math.max(lastPlace, places[count]);
        }
      }
      int[] ends = sortByPlace(count, lastPlace);
      for (int place = 0, start = 0; place <= lastPlace; start = ends[place++]) {
        block.add(place * groups + group.get(), byPlace, start, ends[place]);
        block.flush(byItem, false);
      }
    }

    /** A counting sort into {@link #byPlace}; returns where each place ends. */
    private int[] sortByPlace(int count, int lastPlace) {
      int[] next = new int[lastPlace + 2];
      for (int i = 0; i < count; i++) {
        next[places[i] + 1]++;
      }
      for (int place = 1; place < next.length; place++) {
        next[place] += next[place - 1];
      }
      if (byPlace.length < count) {
        byPlace = new long[entries.length];
      }
      for (int i = 0; i < count; i++) {
        byPlace[next[places[i]]++] = entries[i];
      }
      return next;
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      block.flush(byItem, true);
      byItem.close();
    }
  }
}
