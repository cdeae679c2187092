package dev.portrait.jobs.describe;

import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.describe.internal.OrderSummary;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What an input holds. {@code read = accepted + duplicates + rejected}; the counts by field and by
 * btag, and the time range, are those of the accepted rows, less the ignored and the anonymous
 * ones.
 *
 * @param files how each file was understood
 * @param firstTime like {@code lastTime}, the extreme among plausible times, if there is any
 * @param orders null for any other input
 */
public record InputStats(
    String input,
    List<Map<String, String>> files,
    List<Map<String, String>> firstRows,
    long read,
    long accepted,
    long duplicates,
    long rejected,
    long ignored,
    long absurdTimes,
    Map<String, Long> distinct,
    Map<String, Long> btags,
    Map<String, Long> empty,
    @Nullable String firstTime,
    @Nullable String lastTime,
    List<String> firstRejected,
    List<String> notes,
    long anonymous,
    @Nullable OrderSummary orders) {
  /**
   * Of an input without anonymous rows or orders.
   *
   * @deprecated The full constructor also takes anonymous rows and orders.
   */
  @Deprecated(since = "0.3.0")
  public InputStats(
      String input,
      List<Map<String, String>> files,
      List<Map<String, String>> firstRows,
      long read,
      long accepted,
      long duplicates,
      long rejected,
      long ignored,
      long absurdTimes,
      Map<String, Long> distinct,
      Map<String, Long> btags,
      Map<String, Long> empty,
      @Nullable String firstTime,
      @Nullable String lastTime,
      List<String> firstRejected,
      List<String> notes) {
    this(
        input,
        files,
        firstRows,
        read,
        accepted,
        duplicates,
        rejected,
        ignored,
        absurdTimes,
        distinct,
        btags,
        empty,
        firstTime,
        lastTime,
        firstRejected,
        notes,
        0,
        null);
  }

  public static InputStats of(Configuration conf, InputFiles input, DoubleConsumer progress)
      throws IOException {
    try (ExternalSorter sorter = Scratch.sorter(conf)) {
      return new StatsCollector(input, sorter, new Settings(conf)).collect(progress);
    }
  }
}
