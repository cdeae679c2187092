package dev.portrait.jobs.score.internal;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.internal.ShopDays;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * A score task's side output of how many users each product had on each day: a {@code
 * SequenceFile<Text, Packed>} of a product with pairs of day and count. It counts in bounded
 * chunks, so a product may have several records, which add up.
 */
public final class DailyUsers implements Closeable {
  public static final String FOLDER = "daily";
  private static final String TOTALS = "totals";
  private static final int CHUNK = 1 << 18;

  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final ShopDays days;
  private final IdTable products = new IdTable();
  private final Map<Integer, long[]> totals = new HashMap<>();
  private SequenceFile.@Nullable Writer out;

  /** A product's index above a day; before {@link #userFrom}, once for each user. */
  private long[] entries = new long[1 << 10];

  private int size;
  private int userFrom;

  public DailyUsers(TaskInputOutputContext<?, ?, ?, ?> task) {
    this.task = task;
    days = new ShopDays(new Settings(task.getConfiguration()).zone().getRules());
  }

  /** The sum over all products on each day, from a finished score stage's folder. */
  public static NavigableMap<Long, Long> totals(Folders folders, Path stage) throws IOException {
    NavigableMap<Long, Long> byDay = new TreeMap<>();
    folders.forEachRecord(
        new Path(stage, FOLDER + "/" + TOTALS),
        new IntWritable(),
        new LongWritable(),
        (day, users) -> byDay.merge((long) day.get(), users.get(), Long::sum));
    return byDay;
  }

  /** The current user has met a product at this time. */
  public void add(long millis, byte[] bytes, int product, int length) {
    if (size == entries.length) {
      dropRepeats();
      entries = size > entries.length / 2 ? Arrays.copyOf(entries, 2 * entries.length) : entries;
    }
    entries[size++] =
        (long) products.add(bytes, product, length) << 32 | Integer.toUnsignedLong(days.of(millis));
  }

  public void endUser() throws IOException {
    dropRepeats();
    if (size >= CHUNK) {
      flush();
    }
    userFrom = size;
  }

  private void dropRepeats() {
    Arrays.sort(entries, userFrom, size);
    int kept = userFrom;
    for (int at = userFrom; at < size; at++) {
      if (kept == userFrom || entries[at] != entries[kept - 1]) {
        entries[kept++] = entries[at];
      }
    }
    size = kept;
  }

  private void flush() throws IOException {
    if (out == null) {
      out = TaskFiles.sequence(task, FOLDER + "/part", Text.class, Packed.class);
    }
    Arrays.sort(entries, 0, size);
    Text id = new Text();
    Packed record = new Packed();
    for (int at = 0, next = 0; at < size; at = next) {
      while (next < size && entries[next] == entries[at]) {
        next++;
      }
      int product = (int) (entries[at] >> 32);
      int day = (int) entries[at];
      record.putCount(day);
      record.putCount(next - at);
      totals.computeIfAbsent(day, first -> new long[1])[0] += next - at;
      if (next == size || entries[next] >> 32 != product) {
        id.set(products.bytes(), products.offset(product), products.length(product));
        out.append(id, record);
        record.clear();
      }
    }
    products.clear();
    size = 0;
  }

  /** Writes no file if nothing was added. */
  @Override
  public void close() throws IOException {
    if (size > 0) {
      flush();
    }
    if (out == null) {
      return;
    }
    out.close();
    try (SequenceFile.Writer sums =
        TaskFiles.sequence(
            task, FOLDER + "/" + TOTALS + "/part", IntWritable.class, LongWritable.class)) {
      for (Map.Entry<Integer, long[]> day : totals.entrySet()) {
        sums.append(new IntWritable(day.getKey()), new LongWritable(day.getValue()[0]));
      }
    }
  }
}
