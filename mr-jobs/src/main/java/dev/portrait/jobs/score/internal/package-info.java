/**
 * What the score jobs leave for later stages and the consumer: counts, timelines, baskets, daily
 * users, and the ids of each category and brand.
 */
@NullMarked
package dev.portrait.jobs.score.internal;

import org.jspecify.annotations.NullMarked;
