/** Finds the levels of mined tags: exactly in one dimension, and by seeded k-means in more. */
@NullMarked
package dev.portrait.tags.cluster;

import org.jspecify.annotations.NullMarked;
