/**
 * The files in which stages leave their HBase cells. Publishing merges those of all stages, and so
 * needs to know nothing about any of them.
 */
@NullMarked
package dev.portrait.jobs.cells;

import org.jspecify.annotations.NullMarked;
