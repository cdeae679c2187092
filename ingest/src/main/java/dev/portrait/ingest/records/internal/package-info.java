/** Cuts a range of any kind of file into records, each as the cells of the file's layout. */
@NullMarked
package dev.portrait.ingest.records.internal;

import org.jspecify.annotations.NullMarked;
