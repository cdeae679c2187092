package dev.portrait.tags.experiment.internal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The least lifts that an experiment shows four times in five, when it runs for {@link #DAYS} days.
 *
 * @param users the size of the experiment for which they hold
 * @param baseline the share of users who buy without a treatment
 * @param measured whether that is the users' own share before the start, and not an assumption
 * @param conversion in the share of users who buy
 * @param revenuePerUser null where nothing says what they spend
 */
public record Sensitivity(
    long users,
    double baseline,
    boolean measured,
    double conversion,
    @Nullable Double revenuePerUser) {
  public static final int DAYS = 30;

  private static final double ASSUMED_BASELINE = 0.02;
  private static final int FEWEST_BUYERS = 10;

  /** Takes what some of its users bought in the {@link #DAYS} days before the start. */
  public static Sensitivity of(Experiment experiment, long users, ArmTotals before) {
    boolean measured = before.buyers() >= FEWEST_BUYERS && before.buyers() < before.users();
    double baseline =
        measured ? (double) before.buyers() / (double) before.users() : ASSUMED_BASELINE;
    double arm = (double) users * experiment.shareOf(experiment.arms().get(1));
    double control = (double) users * experiment.holdout();
    return new Sensitivity(
        users,
        baseline,
        measured,
        ArmTotals.detectable(Math.sqrt(baseline * (1 - baseline)), arm, control),
        before.buyers() >= FEWEST_BUYERS && before.revenueDeviation() > 0
            ? ArmTotals.detectable(before.revenueDeviation(), arm, control)
            : null);
  }

  public String inWords() {
    return String.format(
        Locale.ROOT,
        "With %,d users it can detect a lift of %.2f points in the share of buyers%s, %s.",
        users,
        100 * conversion,
        revenuePerUser == null
            ? ""
            : String.format(Locale.ROOT, ", or of %,.2f in the revenue per user", revenuePerUser),
        String.format(
            Locale.ROOT,
            measured
                ? "if %.1f%% buy within %d days, as they did before the start"
                : "if %.1f%% buy within %d days; that share is assumed, since earlier orders do not give one",
            100 * baseline,
            DAYS));
  }
}
