package dev.portrait.tags.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExperimentResultTest {
  private static final Experiment HALVES =
      new Experiment(
          "mail",
          "1",
          Experiment.AUDIENCE,
          "",
          List.of("control", "treatment"),
          0.5,
          1,
          Instant.EPOCH,
          null);

  private static ArmTotals arm(int users, int buyers) {
    ArmTotals arm = new ArmTotals();
    IntStream.range(0, users)
        .forEach(user -> arm.add(user < buyers ? 2 : 0, user < buyers ? 10 : 0));
    return arm;
  }

  private static ExperimentResult of(ArmTotals control, ArmTotals treatment) {
    return ExperimentResult.of(
        HALVES, null, Map.of("control", control, "treatment", treatment), List.of());
  }

  @Test
  void aLiftHasTheIntervalOfTwoMeans() {
    ExperimentResult result = of(arm(1000, 100), arm(1000, 150));
    ExperimentResult.Arm treated = result.arms().get(1);
    double margin = 1.96 * Math.sqrt((0.1 * 0.9 + 0.15 * 0.85) / 999);
    assertThat(List.of(treated.users(), treated.buyers(), treated.orders(), treated.revenue()))
        .isEqualTo(List.of(1000L, 150L, 300L, 1500.0));
    assertThat(treated.lift().conversion().low()).isCloseTo(0.05 - margin, within(1e-9));
    assertThat(treated.lift().revenuePerUser().high())
        .isCloseTo(10 * (0.05 + margin), within(1e-9));
    assertThat(result.arms().get(0).lift()).isNull();
    assertThat(result.notes())
        .singleElement()
        .asString()
        .contains("is higher than")
        .doesNotContain("could be chance");
  }

  @Test
  void itSaysWhenAResultCouldBeChance() {
    assertThat(of(arm(1000, 100), arm(1000, 110)).notes())
        .singleElement()
        .asString()
        .contains("share of buyers could be chance");
    assertThat(of(arm(1000, 0), arm(1000, 8)).notes())
        .singleElement()
        .asString()
        .contains("fewer than 10 buyers");
    assertThat(of(arm(0, 0), arm(1, 1)).notes())
        .singleElement()
        .asString()
        .contains("too few users");
  }

  @Test
  void itDoubtsALiftInRevenueOverASmallControlGroup() {
    assertThat(of(arm(200, 20), arm(1800, 360)).notes()).last().asString().contains("unequal size");
    assertThat(of(arm(200, 20), arm(1800, 180)).notes())
        .noneMatch(note -> note.contains("unequal size"));
  }

  @Test
  void anArmHasOneNameHoweverItIsTyped() {
    assertThat(List.of("No Mail", " no  mail.", "Ｎｏ　Ｍａｉｌ"))
        .map(Experiment::armName)
        .containsOnly("no_mail");
  }

  @Test
  void itSaysWhenTheArmsHaveTheWrongSizes() {
    assertThat(of(arm(1000, 100), arm(1100, 100)).sizesAsPlanned()).isTrue();
    assertThat(of(arm(1000, 100), arm(1200, 100)).notes().get(0))
        .contains("control has 1,000 users for 1,100");
  }

  @Test
  void theDetectableLiftIsFoundFourTimesInFive() {
    double lift = ArmTotals.detectable(1, 400, 100);
    Random random = new Random(1);
    long found =
        IntStream.range(0, 2000)
            .filter(
                trial -> {
                  ArmTotals control = new ArmTotals();
                  ArmTotals treated = new ArmTotals();
                  IntStream.range(0, 100).forEach(user -> control.add(1, random.nextGaussian()));
                  IntStream.range(0, 400)
                      .forEach(user -> treated.add(1, lift + random.nextGaussian()));
                  return !treated.revenueOver(control).couldBeChance();
                })
            .count();
    assertThat(found).isBetween(1540L, 1660L);
  }
}
