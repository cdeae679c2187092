/** Experiments: their arms, and the statistics of what those bought. */
@NullMarked
package dev.portrait.tags.experiment.internal;

import org.jspecify.annotations.NullMarked;
