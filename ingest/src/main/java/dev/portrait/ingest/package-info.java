/** Turns users' files into typed rows. Plain Java: callers supply the bytes. */
@NullMarked
package dev.portrait.ingest;

import org.jspecify.annotations.NullMarked;
