package dev.portrait.tags.internal.predict;

import static dev.portrait.tags.internal.predict.PredictionQuality.MODEL;
import static dev.portrait.tags.internal.predict.PredictionQuality.PREVIOUS;
import static dev.portrait.tags.internal.predict.PredictionQuality.RECENCY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.portrait.tags.internal.predict.Backtest.Scored;
import dev.portrait.tags.internal.predict.Prediction.Target;
import dev.portrait.tags.internal.predict.Regression.Example;
import dev.portrait.tags.internal.predict.Regression.Family;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionsTest {
  private static final int TODAY = 299;

  private static String every(int gap, double amount) {
    return IntStream.iterate(gap / 2, day -> day <= TODAY, day -> day + gap)
        .mapToObj(day -> day + ":" + amount)
        .collect(Collectors.joining(","));
  }

  /** Customers who order on random days, at rates from twice a year to weekly. */
  private static List<EventDays> shop(double currency) {
    Random random = new Random(1);
    List<EventDays> users = new ArrayList<>();
    for (int user = 0; user < 1500; user++) {
      double rate = Math.pow(26, random.nextDouble()) / 182;
      double amount = currency * 50 * Math.exp(random.nextGaussian() / 2);
      users.add(
          EventDays.parse(
              IntStream.rangeClosed(0, TODAY)
                  .filter(day -> random.nextDouble() < rate)
                  .mapToObj(day -> day + ":" + amount)
                  .collect(Collectors.joining(",")),
              TODAY));
    }
    return users;
  }

  private static double predict(List<EventDays> shop, Target target, String history) {
    return Double.parseDouble(new Training(shop, 0, TODAY, 30).fit(target).valueFor(history));
  }

  @Test
  void aRefundLowersTheLatestSpendFromItsOwnDayOn() {
    EventDays.Builder builder = new EventDays.Builder(ZoneId.of("UTC"));
    long day = 86_400_000;
    builder.addRefund(25 * day, new BigDecimal(50));
    builder.add(10 * day, new BigDecimal(100));
    builder.add(20 * day, new BigDecimal(30));
    builder.add(30 * day, new BigDecimal(7));
    EventDays user = EventDays.parse(builder.drain(), TODAY);

    assertThat(IntStream.range(0, user.size()).mapToDouble(user::amount))
        .containsExactly(80.0, 0.0, 7.0);
    assertThat(user.until(24).amount(1)).as("before the refund").isEqualTo(30);
    assertThat(user.spentAfter(0, 24)).isEqualTo(130);
    assertThat(user.spentAfter(0, 25)).isEqualTo(80);
    assertThat(user.hasEventAfter(21, 5)).as("a refund is no order").isFalse();
  }

  @Test
  void eventsAddUpByTheDayOfTheZone() {
    EventDays.Builder days = new EventDays.Builder(ZoneId.of("Asia/Shanghai"));
    long hour = 3_600_000;
    days.add(16 * hour, new BigDecimal("0.1"));
    days.add(15 * hour, BigDecimal.ZERO);
    days.add(30 * hour, new BigDecimal("0.2"));
    assertThat(days.drain()).isEqualTo("0,1:0.3");
    assertThat(days.drain()).isEmpty();

    EventDays stray = EventDays.parse("3:1,10:2,900:4", 10);
    assertThat(stray.size()).isEqualTo(2);
    assertThat(stray.spentAfter(3, 7)).isEqualTo(6);
    assertThat(stray.hasEventAfter(3, 6)).isFalse();
  }

  @Test
  void aRegressionFindsTheRatesOfTwoGroups() {
    List<Example> examples = new ArrayList<>();
    for (int at = 0; at < 2000; at++) {
      examples.add(new Example(new double[] {0}, at % 10 == 0 ? 1 : 0, 1));
      examples.add(new Example(new double[] {5}, at % 4 > 0 ? 1 : 0, 1));
    }
    for (Family family : Family.values()) {
      Regression fitted = Regression.fit(family, examples);
      assertThat(fitted.predict(new double[] {0})).isCloseTo(0.1, within(0.002));
      assertThat(fitted.predict(new double[] {5})).isCloseTo(0.75, within(0.002));
      assertThat(fitted.predict(new double[] {50})).isEqualTo(fitted.predict(new double[] {5}));
    }
  }

  @Test
  void aTieCountsHalfInTheAuc() {
    assertThat(
            Backtest.auc(
                List.of(
                    new Scored(1, false),
                    new Scored(2, false),
                    new Scored(2, true),
                    new Scored(3, true))))
        .isEqualTo(3.5 / 4);
  }

  @Test
  void predictionsFollowTheCustomersRateAndAmountInAnyCurrency() {
    List<EventDays> shop = shop(1);
    // An order every 30 days comes within 30 days with a chance of 1 - 1/e.
    assertThat(predict(shop, Target.CHANCE, every(30, 50))).isCloseTo(0.63, within(0.08));
    assertThat(predict(shop, Target.CHANCE, every(8, 50))).isGreaterThan(0.9);
    double spend = predict(shop, Target.SPEND, every(15, 80));
    assertThat(spend).isCloseTo(160, withinPercentage(15));
    assertThat(predict(shop(100), Target.SPEND, every(15, 8000)))
        .isCloseTo(100 * spend, withinPercentage(0.1));
  }

  @Test
  void aMistypedAmountHardlyMovesOtherCustomers() {
    List<EventDays> shop = shop(1);
    double before = predict(shop, Target.SPEND, every(15, 80));
    shop.add(EventDays.parse("10:50,200:50,290:4006381333931", TODAY));
    assertThat(predict(shop, Target.SPEND, every(15, 80))).isCloseTo(before, withinPercentage(5));
  }

  @Test
  void theBacktestBeatsItsBaselines() {
    Training training = new Training(shop(1), 0, TODAY, 30);
    PredictionQuality chance = training.backtest(Target.CHANCE);
    assertThat(chance.asOf()).isEqualTo("1970-09-27");
    assertThat(chance.auc().get(MODEL)).isGreaterThan(chance.auc().get(RECENCY) + 0.03);
    assertThat(PredictionQuality.largestGap(chance.calibration().get(MODEL))).isLessThan(0.07);
    PredictionQuality spend = training.backtest(Target.SPEND);
    assertThat(spend.rmse().get(MODEL)).isLessThan(0.85 * spend.rmse().get(PREVIOUS));
  }

  @Test
  void theBacktestsFitDoesNotSeeTheDaysThatItIsTestedOn() {
    List<EventDays> stopped = shop(1).stream().map(user -> user.until(TODAY - 30)).toList();
    List<PredictionQuality.Group> without =
        new Training(stopped, 0, TODAY, 30).backtest(Target.CHANCE).calibration().get(MODEL);
    assertThat(without).allMatch(fifth -> fifth.observed() == 0);
    assertThat(new Training(shop(1), 0, TODAY, 30).backtest(Target.CHANCE).calibration().get(MODEL))
        .extracting(PredictionQuality.Group::predicted)
        .isEqualTo(without.stream().map(PredictionQuality.Group::predicted).toList());
    assertThat(new Training(stopped, 0, TODAY, 30).obstacle(Target.CHANCE).orElseThrow())
        .startsWith("only 0 users came back");
  }

  @Test
  void whereEveryoneBuysThereIsAChanceButNoAuc() {
    List<EventDays> subscribers =
        IntStream.range(0, 40).mapToObj(user -> EventDays.parse(every(30, 0), TODAY)).toList();
    assertThat(predict(subscribers, Target.CHANCE, every(30, 0))).isBetween(0.99, 1.0);
    assertThat(predict(subscribers, Target.SPEND, every(30, 0))).isZero();
    assertThat(new Training(subscribers, 0, TODAY, 30).backtest(Target.CHANCE).auc()).isNull();
  }

  /** Today is day 400, and the shop's usual gap is 40 days. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "371|NEW",
        "380,390|NEW",
        "370|ACTIVE",
        "320|ACTIVE",
        "319|AT_RISK",
        "240|AT_RISK",
        "239|LAPSED",
        // The same 60 days of silence, after a gap of 10 days and of 100.
        "300,310,320,330,340|AT_RISK",
        "140,240,340|ACTIVE",
        "100,110,120,390|WON_BACK",
        "100,110,120,380,395|WON_BACK",
        "100,110,120,360,395|ACTIVE",
        "90,190,290,390|ACTIVE",
        "376,377,378,379,380,381,382,383,384,385|NEW",
        "375,376,377,378,379,380,381,382,383,384|AT_RISK"
      })
  void theLifecycleFollowsTheCustomersOwnRhythm(String days, Lifecycle expected) {
    assertThat(Lifecycle.of(EventDays.parse(days, 400), 400, 30, 40)).isEqualTo(expected);
  }
}
