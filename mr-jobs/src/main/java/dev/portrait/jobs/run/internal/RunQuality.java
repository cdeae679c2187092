package dev.portrait.jobs.run.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How good a run's {@code _next} lists of one model are, on users that nothing was fitted or chosen
 * on. It is the entry {@code quality.MODEL} of {@code run.json}.
 *
 * @param rankedBy {@code ranker} or {@code blend}
 * @param why the blend is used, if it is
 * @param users on whom it was measured; 0 if there were none
 * @param ndcg at {@code n} places: of {@code next}, the run's lists, and of {@code blend}, {@code
 *     popular} and {@code own}
 * @param measured when; an update that takes over an earlier run's weights reports that run's
 *     figures
 */
public record RunQuality(
    String rankedBy,
    @Nullable String why,
    long users,
    int n,
    Map<String, Double> ndcg,
    @Nullable String measured) {}
