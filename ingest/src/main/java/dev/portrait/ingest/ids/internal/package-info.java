/** Reads the lists of ids that people make for one command. */
@NullMarked
package dev.portrait.ingest.ids.internal;

import org.jspecify.annotations.NullMarked;
