package dev.portrait.jobs.input.internal;

import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.settings.Settings;
import dev.portrait.tags.time.LastDay;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * Counts of an input by day, in the shop's zone. Days are counted from the epoch. Readers count the
 * first five, and reducers the others, since only they know duplicates and users.
 */
public final class DayTable {
  /** Stands for the rows that have no time, or an absurd one. */
  public static final int NO_DAY = Integer.MIN_VALUE;

  public static final int IDENTIFIED = 0;
  public static final int GUESTS = 1;
  public static final int REJECTED = 2;
  public static final int IGNORED = 3;
  public static final int ABSURD = 4;
  public static final int READ_COUNTS = 5;

  public static final int DISTINCT = 5;
  public static final int USERS = 6;
  public static final int CENTS = 7;

  /** The first of the four counts of a log's actions. */
  public static final int ACTIONS = 8;

  private static final int LAST_USER = 12;
  private static final int WIDTH = 13;
  private static final int RECENT = 1 << 10;
  private static final String FOLDER = "by-day";

  private final SortedMap<Integer, long[]> counts = new TreeMap<>();
  private final int[] recentDays = new int[RECENT];
  private final long[] @Nullable [] recent = new long[RECENT][];
  private final ShopDays days;
  private final long earliest;
  private final long latest;
  private long user = 1;

  public DayTable(Settings settings, InputKind kind) {
    ReadOptions options = settings.readOptions(kind);
    days = new ShopDays(settings.zone().getRules());
    earliest = options.earliest();
    latest = options.latest();
  }

  /** The counts of a time's day, to add to. */
  public long[] at(long millis) {
    int day = millis < earliest || millis > latest ? NO_DAY : days.of(millis);
    int slot = day & (RECENT - 1);
    long[] found = recent[slot];
    if (found == null || recentDays[slot] != day) {
      found = counts.computeIfAbsent(day, first -> new long[WIDTH]);
      recent[slot] = found;
      recentDays[slot] = day;
    }
    return found;
  }

  /** Counts a distinct row of the current user, or of a guest, and returns its day's counts. */
  public long[] countDistinct(long millis, boolean guest) {
    long[] day = at(millis);
    day[DISTINCT]++;
    if (!guest && day[LAST_USER] != user) {
      day[LAST_USER] = user;
      day[USERS]++;
    }
    return day;
  }

  public void endUser() {
    user++;
  }

  /** Takes the counts away, and starts anew. */
  public SortedMap<Integer, long[]> drain() {
    SortedMap<Integer, long[]> all = new TreeMap<>(counts);
    counts.clear();
    Arrays.fill(recent, null);
    return all;
  }

  /** Leaves a reducer's counts for {@link #collect}. */
  public void write(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
    try (DataOutputStream out = TaskFiles.stream(task, FOLDER + "/part")) {
      write(drain(), out);
    }
  }

  /** After a job: adds its reducers' counts, and deletes their files. */
  public static void collect(Folders folders, Path output, SortedMap<Integer, long[]> sums)
      throws IOException {
    Path folder = new Path(output, FOLDER);
    for (FileStatus part : folders.parts(folder)) {
      add(read(new DataInputStream(new ByteArrayInputStream(folders.read(part.getPath())))), sums);
    }
    folders.delete(folder);
  }

  public static void add(Map<Integer, long[]> more, SortedMap<Integer, long[]> sums) {
    more.forEach(
        (day, counted) -> {
          long[] sum = sums.computeIfAbsent(day, first -> new long[WIDTH]);
          for (int i = 0; i < counted.length; i++) {
            sum[i] += counted[i];
          }
        });
  }

  public static long total(Map<Integer, long[]> days, int count) {
    return days.values().stream().mapToLong(day -> day[count]).sum();
  }

  /**
   * The day on which the bulk of the identified rows ends.
   *
   * @param sign -1 for the day on which it begins
   */
  public static Optional<Integer> end(Map<Integer, long[]> days, int sign) {
    NavigableMap<Long, Long> rows = new TreeMap<>();
    days.forEach(
        (day, counted) -> {
          if (day != NO_DAY && counted[IDENTIFIED] > 0) {
            rows.put((long) sign * day, counted[IDENTIFIED]);
          }
        });
    return LastDay.of(rows).stream().mapToObj(day -> sign * (int) day).findAny();
  }

  public static void write(SortedMap<Integer, long[]> days, DataOutput out) throws IOException {
    out.writeInt(days.size());
    for (Map.Entry<Integer, long[]> day : days.entrySet()) {
      out.writeInt(day.getKey());
      for (long count : day.getValue()) {
        WritableUtils.writeVLong(out, count);
      }
    }
  }

  public static SortedMap<Integer, long[]> read(DataInput in) throws IOException {
    SortedMap<Integer, long[]> days = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      long[] counted = new long[WIDTH];
      days.put(in.readInt(), counted);
      for (int i = 0; i < WIDTH; i++) {
        counted[i] = WritableUtils.readVLong(in);
      }
    }
    return days;
  }
}
