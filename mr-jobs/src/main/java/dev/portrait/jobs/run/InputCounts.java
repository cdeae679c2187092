package dev.portrait.jobs.run;

/**
 * What became of an input's rows: {@code read = accepted + duplicates + rejected}. The other counts
 * are parts of {@code accepted}.
 *
 * @param ignored rows whose action is marked as ignored
 * @param outsideWindow rows before the window or after the as-of date
 * @param forgotten rows of forgotten users
 * @param absurdTimes rows with an implausible time, counted before duplicates are dropped
 * @param anonymous rows that name no user, such as those of guests
 */
public record InputCounts(
    long read,
    long accepted,
    long duplicates,
    long rejected,
    long ignored,
    long outsideWindow,
    long forgotten,
    long absurdTimes,
    long anonymous) {
  /**
   * The counts of an input without anonymous rows.
   *
   * @deprecated The full constructor also takes the anonymous rows.
   */
  @Deprecated(since = "0.3.0")
  public InputCounts(
      long read,
      long accepted,
      long duplicates,
      long rejected,
      long ignored,
      long outsideWindow,
      long forgotten,
      long absurdTimes) {
    this(read, accepted, duplicates, rejected, ignored, outsideWindow, forgotten, absurdTimes, 0);
  }

  /** These counts, with what the job found out after reading. */
  public InputCounts with(long foundDuplicates, long foundOutside, long foundForgotten) {
    return new InputCounts(
        read,
        accepted - foundDuplicates,
        duplicates + foundDuplicates,
        rejected,
        ignored,
        foundOutside,
        foundForgotten,
        absurdTimes,
        anonymous);
  }

  /** Rows that go on to be scored. */
  public long used() {
    return accepted - ignored - anonymous - outsideWindow - forgotten;
  }
}
