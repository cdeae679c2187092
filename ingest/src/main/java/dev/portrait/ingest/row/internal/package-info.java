/** Rows that come from somewhere else than a parser. */
@NullMarked
package dev.portrait.ingest.row.internal;

import org.jspecify.annotations.NullMarked;
