/** Proposes from a sample's values what no mapping or setting has said, or asks. */
@NullMarked
package dev.portrait.ingest.guess.internal;

import org.jspecify.annotations.NullMarked;
