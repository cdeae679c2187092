/**
 * Products' statistics, and the rankings that are made from them: by month, by mean score, and by
 * category or tag.
 */
@NullMarked
package dev.portrait.jobs.ranking;

import org.jspecify.annotations.NullMarked;
