/**
 * What a source's columns and words mean, as data: mappings, the known systems and usual words of
 * {@code conf/mappings}, and the values that a mapping computes from a row.
 */
@NullMarked
package dev.portrait.ingest.mapping.internal;

import org.jspecify.annotations.NullMarked;
