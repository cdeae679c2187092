/**
 * From a file's bytes to records and their cells: compression, encodings, line ends, separators and
 * quotes. Nothing here knows what a cell means.
 */
@NullMarked
package dev.portrait.ingest.text;

import org.jspecify.annotations.NullMarked;
