package dev.portrait.tags.experiment.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.jspecify.annotations.Nullable;

/**
 * What an experiment's arms bought, as {@code experiment show --json} prints it.
 *
 * @param days for which each user's orders count; null for all since they entered
 * @param notes what the figures mean, and what speaks against trusting them
 */
public record ExperimentResult(
    String name,
    String kind,
    String from,
    @Nullable String stopped,
    @Nullable Integer days,
    String control,
    List<Arm> arms,
    boolean sizesAsPlanned,
    List<String> notes) {
  /** Sizes that a correct split gives less often than this are a sample ratio mismatch. */
  private static final double MISMATCH = 0.001;

  /** With fewer in an arm, the normal approximation is poor. */
  private static final int FEW_BUYERS = 10;

  private static final int MANY_BUYERS = 1000;

  private static final double DOMINANT = 0.5;

  /** One arm. The control group has no lift, and nor has any arm while one of the two is tiny. */
  public record Arm(
      String name, long users, long buyers, long orders, double revenue, @Nullable Lifts lift) {}

  /** An arm's lifts over the control group. */
  public record Lifts(ArmTotals.Lift conversion, ArmTotals.Lift revenuePerUser) {}

  /** Takes the totals of each arm, and notes on the data that they rest on. */
  public static ExperimentResult of(
      Experiment experiment,
      @Nullable Integer days,
      Map<String, ArmTotals> totals,
      List<String> dataNotes) {
    List<String> notes = new ArrayList<>();
    Optional<String> mismatch =
        mismatch(experiment, arm -> requireNonNull(totals.get(arm)).users());
    mismatch.ifPresent(notes::add);
    ArmTotals control = requireNonNull(totals.get(experiment.control()));
    List<Arm> arms = new ArrayList<>();
    for (String name : experiment.arms()) {
      ArmTotals arm = requireNonNull(totals.get(name));
      Lifts lift = null;
      if (!name.equals(experiment.control())) {
        if (Math.min(arm.users(), control.users()) < 2) {
          notes.add(name + ": there are too few users for a comparison.");
        } else {
          lift = new Lifts(arm.conversionOver(control), arm.revenueOver(control));
          notes.add(verdict(name, lift, Math.min(arm.buyers(), control.buyers())));
          if (!lift.revenuePerUser.couldBeChance() && isLopsided(arm, control)) {
            notes.add(
                name
                    + ": between arms of such unequal size, a few large customers can make revenue differ by chance, so trust the share of buyers more.");
          }
        }
      }
      if (arm.buyers() >= FEW_BUYERS && arm.weightOfLargest() > DOMINANT) {
        notes.add(
            name
                + ": one customer makes most of the spread in revenue, so trust the share of buyers more.");
      }
      arms.add(new Arm(name, arm.users(), arm.buyers(), arm.orders(), arm.revenue(), lift));
    }
    notes.addAll(dataNotes);
    return new ExperimentResult(
        experiment.name(),
        experiment.kind(),
        experiment.from().toString(),
        experiment.stopped() == null ? null : experiment.stopped().toString(),
        days,
        experiment.control(),
        arms,
        mismatch.isEmpty(),
        notes);
  }

  /** Equal arms cancel the skew of revenue, and so do many buyers. */
  private static boolean isLopsided(ArmTotals one, ArmTotals other) {
    return Math.max(one.users(), other.users()) > 2 * Math.min(one.users(), other.users())
        && Math.min(one.buyers(), other.buyers()) < MANY_BUYERS;
  }

  private static String verdict(String arm, Lifts lift, long buyers) {
    if (buyers < FEW_BUYERS) {
      return arm
          + ": it or the control group has fewer than "
          + FEW_BUYERS
          + " buyers, so any difference could be chance.";
    }
    return arm
        + ": "
        + inWords("the share of buyers", lift.conversion)
        + "; "
        + inWords("the revenue per user", lift.revenuePerUser)
        + ".";
  }

  private static String inWords(String measure, ArmTotals.Lift lift) {
    return lift.couldBeChance()
        ? "the difference in " + measure + " could be chance"
        : measure
            + " is "
            + (lift.estimate() > 0 ? "higher" : "lower")
            + " than the control group's, by more than chance explains";
  }

  /** A warning, unless a chi-squared test finds the arms' sizes to be as they were planned. */
  public static Optional<String> mismatch(Experiment experiment, ToLongFunction<String> users) {
    long[] sizes = experiment.arms().stream().mapToLong(users).toArray();
    long all = Arrays.stream(sizes).sum();
    double[] expected =
        experiment.arms().stream()
            .mapToDouble(arm -> (double) all * experiment.shareOf(arm))
            .toArray();
    if (all == 0 || new ChiSquareTest().chiSquareTest(expected, sizes) >= MISMATCH) {
      return Optional.empty();
    }
    StringJoiner arms = new StringJoiner(", ");
    for (int arm = 0; arm < sizes.length; arm++) {
      arms.add(
          String.format(
              Locale.ROOT,
              "%s has %,d users for %,.0f",
              experiment.arms().get(arm),
              sizes[arm],
              expected[arm]));
    }
    return Optional.of(
        "The arms are not the sizes that they should be: "
            + arms
            + ". Users were lost or not split at random, so a lift may be false."
            + (experiment.kind().equals(Experiment.MEMBERS)
                ? " If the split was meant to be uneven, start it again with the control group's share as the holdout."
                : ""));
  }
}
