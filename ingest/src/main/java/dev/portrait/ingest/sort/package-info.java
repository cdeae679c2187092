/**
 * Sorts and de-duplicates more records than fit in memory: bounded chunks are sorted, spilled to
 * disk and merged.
 */
@NullMarked
package dev.portrait.ingest.sort;

import org.jspecify.annotations.NullMarked;
