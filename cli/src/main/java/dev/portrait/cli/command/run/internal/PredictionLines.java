package dev.portrait.cli.command.run.internal;

import static dev.portrait.tags.internal.predict.PredictionQuality.MODEL;
import static dev.portrait.tags.internal.predict.PredictionQuality.PREVIOUS;
import static dev.portrait.tags.internal.predict.PredictionQuality.RECENCY;
import static dev.portrait.tags.internal.predict.PredictionQuality.largestGap;

import dev.portrait.tags.internal.predict.PredictionQuality;
import dev.portrait.tags.internal.predict.PredictionQuality.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a run's summary says of the backtests: a line for each predicted number. */
public final class PredictionLines {
  private PredictionLines() {}

  public static List<String> of(Map<String, PredictionQuality> byTag) {
    List<String> lines = new ArrayList<>();
    byTag.forEach(
        (tag, tested) -> {
          String start = tag + " on the last " + tested.days() + " days, held back: ";
          Map<String, List<Group>> fifths = tested.calibration();
          Map<String, Double> rmse = tested.rmse();
          if (fifths != null) {
            Map<String, Double> auc = tested.auc();
            lines.add(start + (auc == null ? "" : auc(auc) + ", ") + calibration(fifths));
          } else if (rmse != null) {
            lines.add(
                String.format(
                    Locale.ROOT,
                    "%sRMSE %,.2f (the same as before: %,.2f)",
                    start,
                    rmse.get(MODEL),
                    rmse.get(PREVIOUS)));
          }
        });
    return lines;
  }

  public static String auc(Map<String, Double> auc) {
    return String.format(
        Locale.ROOT, "AUC %.3f (recency alone: %.3f)", auc.get(MODEL), auc.get(RECENCY));
  }

  private static String calibration(Map<String, List<Group>> fifths) {
    return String.format(
        Locale.ROOT,
        "calibrated within %.3f (%.3f)",
        largestGap(fifths.getOrDefault(MODEL, List.of())),
        largestGap(fifths.getOrDefault(RECENCY, List.of())));
  }
}
