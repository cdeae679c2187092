/**
 * How good lists and predicted ratings are. Each metric is a sum that tasks can take apart and
 * merge.
 */
@NullMarked
package dev.portrait.tags.metric;

import org.jspecify.annotations.NullMarked;
