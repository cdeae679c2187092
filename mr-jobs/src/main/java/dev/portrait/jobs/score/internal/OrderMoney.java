package dev.portrait.jobs.score.internal;

import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.StageContext;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * How an input's money is read. Only all of its orders show that, so a job runs with a guess while
 * its tasks gather the evidence, and once more if the guess was wrong.
 */
public record OrderMoney(InputFiles files) {
  private static final String RULE = "dev.portrait.orders.money";
  private static final String COUNTS = "orders";

  public MoneyRule guess() {
    return reading(new OrderCounts()).rule();
  }

  /** Throws an {@code InputException} if the money can be read in two ways. */
  public MoneyReading reading(OrderCounts counts) {
    return new MoneyReading(
        files.files().stream().map(InputFiles.Entry::format).toList(),
        files.readSettings(),
        counts);
  }

  public static void applyTo(Job job, MoneyRule rule) {
    job.getConfiguration().set(RULE, rule.encode());
  }

  public static MoneyRule rule(Configuration conf) {
    return MoneyRule.decode(conf.get(RULE));
  }

  /** Leaves a task's evidence. */
  public static void write(TaskInputOutputContext<?, ?, ?, ?> task, OrderCounts counts)
      throws IOException {
    try (SequenceFile.Writer out =
        TaskFiles.sequence(task, COUNTS + "/part", Text.class, LongWritable.class)) {
      for (Map.Entry<String, Long> count : counts.all().entrySet()) {
        out.append(new Text(count.getKey()), new LongWritable(count.getValue()));
      }
    }
  }

  /** After the job: that of all tasks. */
  public static OrderCounts read(StageContext context) throws IOException {
    OrderCounts counts = new OrderCounts();
    context
        .folders()
        .forEachRecord(
            new Path(context.output(), COUNTS),
            new Text(),
            new LongWritable(),
            (key, count) -> counts.add(key.toString(), count.get()));
    return counts;
  }
}
