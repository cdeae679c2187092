package dev.portrait.tags.experiment.internal;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** What the users of one arm bought. */
public final class ArmTotals {
  /** 95% of a normal distribution lies within so many standard deviations. */
  private static final double Z = 1.96;

  /** And 80% below so many. */
  private static final double POWER = 0.8416;

  /** A difference of two means, with its 95% interval. */
  public record Lift(double estimate, double low, double high) {
    public boolean couldBeChance() {
      return low <= 0 && high >= 0;
    }
  }

  private final SummaryStatistics bought = new SummaryStatistics();
  private final SummaryStatistics spent = new SummaryStatistics();
  private long orders;

  /** Adds a user, also one who bought nothing. The revenue is net of returns. */
  public void add(int ownOrders, double revenue) {
    bought.addValue(ownOrders > 0 ? 1 : 0);
    spent.addValue(revenue);
    orders += ownOrders;
  }

  public long users() {
    return bought.getN();
  }

  public long buyers() {
    return Math.round(bought.getSum());
  }

  public long orders() {
    return orders;
  }

  public double revenue() {
    return Math.round(spent.getSum() * 100) / 100.0;
  }

  /** In the share of users who bought. Both arms need two users. */
  public Lift conversionOver(ArmTotals control) {
    return lift(bought, control.bought);
  }

  /** In the revenue per user. Both arms need two users. */
  public Lift revenueOver(ArmTotals control) {
    return lift(spent, control.spent);
  }

  private static Lift lift(SummaryStatistics arm, SummaryStatistics control) {
    double estimate = arm.getMean() - control.getMean();
    double margin =
        Z
            * Math.sqrt(
                arm.getVariance() / (double) arm.getN()
                    + control.getVariance() / (double) control.getN());
    return new Lift(estimate, estimate - margin, estimate + margin);
  }

  /** The standard deviation of a user's revenue. */
  public double revenueDeviation() {
    return spent.getStandardDeviation();
  }

  /** How much of the variance of the revenue is due to its most extreme user, from 0 to 1. */
  double weightOfLargest() {
    double farthest = Math.max(spent.getMax() - spent.getMean(), spent.getMean() - spent.getMin());
    return spent.getSecondMoment() > 0 ? farthest * farthest / spent.getSecondMoment() : 0;
  }

  /**
   * The least lift that arms of these sizes show four times in five, for a measure that varies so.
   */
  public static double detectable(double deviation, double users, double controlUsers) {
    return (Z + POWER) * deviation * Math.sqrt(1 / users + 1 / controlUsers);
  }
}
