/**
 * Answers questions from a saved model, as CSV: scores for pairs, and the best items of users or
 * users of items. Nothing here changes a run.
 */
@NullMarked
package dev.portrait.jobs.query;

import org.jspecify.annotations.NullMarked;
