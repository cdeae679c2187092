package dev.portrait.jobs.input;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;

/** The times {@code [from, to)}, in epoch milliseconds, whose events count. */
public record Window(long from, long to) {
  private static final String KEY = "dev.portrait.window";
  private static final Window ALWAYS = new Window(Long.MIN_VALUE, Long.MAX_VALUE);

  /** Ends with the whole day {@code asOf}; {@code days} of 0 means no start. */
  public static Window of(Optional<LocalDate> asOf, int days, ZoneId zone) {
    return asOf.map(day -> day.plusDays(1))
        .map(
            end ->
                new Window(
                    days == 0 ? Long.MIN_VALUE : millis(end.minusDays(days), zone),
                    millis(end, zone)))
        .orElse(ALWAYS);
  }

  private static long millis(LocalDate day, ZoneId zone) {
    return day.atStartOfDay(zone).toInstant().toEpochMilli();
  }

  public static Window from(Configuration conf) {
    return new Window(
        conf.getLong(KEY + ".from", ALWAYS.from), conf.getLong(KEY + ".to", ALWAYS.to));
  }

  public void applyTo(Job job) {
    job.getConfiguration().setLong(KEY + ".from", from);
    job.getConfiguration().setLong(KEY + ".to", to);
  }

  public boolean contains(long millis) {
    return millis >= from && (millis < to || to == ALWAYS.to);
  }
}
