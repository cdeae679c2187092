package dev.portrait.tags.experiment.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An experiment as it is listed. What does not apply to its kind is null. */
public record ExperimentSummary(
    String name,
    String kind,
    @Nullable String audience,
    List<String> arms,
    double holdout,
    @Nullable Integer seed,
    String from,
    @Nullable String stopped) {
  public static ExperimentSummary of(Experiment experiment) {
    return new ExperimentSummary(
        experiment.name(),
        experiment.kind(),
        experiment.kind().equals(Experiment.AUDIENCE) ? experiment.audience() : null,
        experiment.arms(),
        experiment.holdout(),
        experiment.kind().equals(Experiment.MEMBERS) ? null : experiment.seed(),
        experiment.from().toString(),
        experiment.stopped() == null ? null : experiment.stopped().toString());
  }
}
