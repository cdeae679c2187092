/**
 * Two-stage recommendation. Each {@link dev.portrait.tags.ranker.internal.CandidateSource} proposes
 * ids and gives their features, and a linear model, fitted on the end of the input, orders them.
 * The batch, evaluation and the consumer all call {@link dev.portrait.tags.ranker.internal.Ranker}.
 */
@NullMarked
package dev.portrait.tags.ranker.internal;

import org.jspecify.annotations.NullMarked;
