/** Zip archives, and the workbooks that are stored as such. Everything is streamed. */
@NullMarked
package dev.portrait.ingest.archive.internal;

import org.jspecify.annotations.NullMarked;
