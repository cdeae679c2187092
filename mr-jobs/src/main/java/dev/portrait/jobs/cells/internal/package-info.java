/**
 * Reads many files of cells as one stream in key order. Stages write their rows nearly sorted, so
 * publishing needs a merge and no shuffle.
 */
@NullMarked
package dev.portrait.jobs.cells.internal;

import org.jspecify.annotations.NullMarked;
