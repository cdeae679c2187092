package dev.portrait.jobs.sizing.internal;

import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.ranker.internal.ScoreShape;

/** The values that ALS takes where its settings say {@code auto}. */
public final class AlsDefaults {
  private static final long FEWEST_PAIRS = 2000;

  private AlsDefaults() {}

  /**
   * Implicit feedback follows the data, unless the ranker is off or the scores are too few to tell.
   */
  public static Objective objective(Settings settings, Model model, ScoreShape scores) {
    boolean implicit = settings.get(model, Keys.FEEDBACK).equals("implicit");
    boolean followsData = implicit && settings.get(Keys.RANKER) && scores.pairs() >= FEWEST_PAIRS;
    double alpha =
        settings
            .get(model, Keys.ALPHA)
            .orElse(followsData ? scores.alpha() : settings.alpha(model));
    return new Objective(
        implicit,
        settings
            .get(model, Keys.LAMBDA)
            .orElse(
                followsData
                    ? scores.lambda(alpha)
                    : Objective.defaultLambda(implicit, scores.pairs())),
        alpha,
        settings.get(model, Keys.NON_NEGATIVE));
  }
}
