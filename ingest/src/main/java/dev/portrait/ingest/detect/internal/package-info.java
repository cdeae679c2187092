/** Works out a file's container, separator, header and columns from a sample. */
@NullMarked
package dev.portrait.ingest.detect.internal;

import org.jspecify.annotations.NullMarked;
