/**
 * Bought together, trending, and the ids of each category and brand. These stages work from the
 * score jobs' side outputs, without reading the input again.
 */
@NullMarked
package dev.portrait.jobs.ranking.internal;

import org.jspecify.annotations.NullMarked;
