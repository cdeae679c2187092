package dev.portrait.jobs.run.internal;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * An input's figures on one day. It is an entry of {@code days.INPUT} in {@code run.json}.
 *
 * @param rows all that were accepted, with duplicates and those of guests
 * @param distinct those that count, each once
 * @param revenue before returns; 0 where the input has no money
 * @param guests rows without a user
 * @param actions the distinct rows of a log, by btag
 */
public record SourceDay(
    String day,
    long rows,
    long distinct,
    long users,
    double revenue,
    long guests,
    long rejects,
    Map<String, Long> actions) {
  /** The file in the folder of a stage that has read an input. */
  public static final String FILE = "days.json";

  /** Its content, oldest day first. */
  public record Saved(int format, String input, List<SourceDay> days) {}

  public LocalDate date() {
    return LocalDate.parse(day);
  }
}
