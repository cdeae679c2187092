/**
 * From a behaviour log to preference scores in one shuffle: mappers group events by user, and
 * reducers drop duplicates, count each btag per category and brand, and score the counts.
 */
@NullMarked
package dev.portrait.jobs.score;

import org.jspecify.annotations.NullMarked;
