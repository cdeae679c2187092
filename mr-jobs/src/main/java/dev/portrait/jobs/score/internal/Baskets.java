package dev.portrait.jobs.score.internal;

import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.internal.ShopDays;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/**
 * A score task's side output of what was bought together: a {@code SequenceFile<NullWritable,
 * Packed>} with the distinct products of each basket that has several. A user's purchases come in
 * any order and number, so they go through the external sorter.
 */
public final class Baskets implements Closeable {
  public static final String FOLDER = "baskets";

  /** Its pairs would cost more than all other baskets', and say that everything goes together. */
  public static final int MOST_PRODUCTS = 2000;

  /** Starts a day's name, which no order's id can. */
  private static final char DAY = 1;

  /** Of the task's sort buffer, which dropping duplicates needs too. */
  private static final int BUFFER_DIVISOR = 4;

  private final TaskInputOutputContext<?, ?, ?, ?> task;
  private final ShopDays days;
  private final Packed line = new Packed();
  private final Packed products = new Packed();
  private @Nullable ExternalSorter lines;
  private long user;

  private byte[] basket = new byte[0];
  private int size;

  public Baskets(TaskInputOutputContext<?, ?, ?, ?> task) {
    this.task = task;
    days = new ShopDays(new Settings(task.getConfiguration()).zone().getRules());
  }

  /** Adds a product to what the current user bought on the day of this time. */
  public void addToDay(long millis, byte[] bytes, int product, int length) throws IOException {
    addToOrder(DAY + String.valueOf(days.of(millis)), bytes, product, length);
  }

  /** Adds a product to an order of the current user. */
  public void addToOrder(String order, byte[] bytes, int product, int length) throws IOException {
    line.clear();
    line.putLong(user);
    line.putString(order);
    if (lines == null) {
      Configuration conf = task.getConfiguration();
      lines =
          new ExternalSorter(
              1 + new Settings(conf).sortBuffer(Engine.tasksPerJvm(conf)) / BUFFER_DIVISOR,
              Scratch.folder(conf));
    }
    line.putBytes(bytes, product, length);
    lines.add(line.bytes(), 0, line.limit());
  }

  public void endUser() {
    user++;
  }

  /** Writes no file if nothing was bought. */
  @Override
  public void close() throws IOException {
    if (lines == null) {
      return;
    }
    try (ExternalSorter sorter = lines;
        SequenceFile.Writer out =
            TaskFiles.sequence(task, FOLDER + "/part", NullWritable.class, Packed.class)) {
      sorter.drain(
          (bytes, from, length) -> {
            line.wrap(bytes, from + Long.BYTES, from + length);
            line.skip(line.getSize());
            int product = line.position();
            if (!Arrays.equals(basket, 0, basket.length, bytes, from, product)) {
              endBasket(out);
              basket = Arrays.copyOfRange(bytes, from, product);
            }
            if (++size <= MOST_PRODUCTS) {
              products.putSized(bytes, product, from + length - product);
            }
          });
      endBasket(out);
    }
  }

  private void endBasket(SequenceFile.Writer out) throws IOException {
    if (size > 1 && size <= MOST_PRODUCTS) {
      out.append(NullWritable.get(), products);
      task.progress();
    }
    products.clear();
    size = 0;
  }
}
