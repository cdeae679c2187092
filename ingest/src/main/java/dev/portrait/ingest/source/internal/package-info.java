/** Random access to a file's bytes, and the failures that the readers of containers share. */
@NullMarked
package dev.portrait.ingest.source.internal;

import org.jspecify.annotations.NullMarked;
