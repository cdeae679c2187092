package dev.portrait.jobs.evaluate;

import dev.portrait.ingest.InputException;
import dev.portrait.settings.Model;
import java.util.Locale;
import java.util.Optional;

/** Explains why an evaluation has no figures, or figures that mean nothing. */
final class NothingToMeasure {
  private NothingToMeasure() {}

  /** The refusal of a test set of which no pair can be used, {@code cold} ones being dropped. */
  static InputException noTestPairs(Model model, long cold) {
    String id = model.field().key();
    return new InputException(
        cold == 0
            ? "no row to test on has a " + id + " with a score, so there is nothing to measure"
            : String.format(
                Locale.ROOT,
                "none of the %,d test pairs has both a user and a %s that occur in training, so there is nothing to measure",
                cold,
                id));
  }

  /**
   * Says so if no test pair is new to its user.
   *
   * @param excludesSeen whether the model's lists leave out what a user has in training
   */
  static Optional<String> caveat(Quality quality, boolean excludesSeen) {
    if (quality.fresh().values().stream().anyMatch(method -> method.users() > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        "every test pair is in training"
            + (quality.coldPairs() == 0 ? "" : ", or is cold and was dropped")
            + (excludesSeen
                ? ", and the lists leave out what a user already has, so they can find none"
                : ", so the figures show only how well known pairs are recalled, and none is about new ids")
            + "; test on pairs that training lacks, as --test-share does");
  }
}
