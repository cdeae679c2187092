/**
 * Turns one user's rows into the values that tags are decided on: counts, sums, the price
 * sensitivity score.
 */
@NullMarked
package dev.portrait.tags.measure;

import org.jspecify.annotations.NullMarked;
