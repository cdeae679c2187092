/**
 * From a cell's bytes to a value: ids, times and numbers. The usual spellings are parsed without
 * allocating, and a parser names its problem instead of throwing.
 */
@NullMarked
package dev.portrait.ingest.value;

import org.jspecify.annotations.NullMarked;
