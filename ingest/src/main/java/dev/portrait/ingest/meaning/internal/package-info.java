/**
 * What an input's names and words mean, by its settings, its mapping and the usual words, in that
 * order.
 */
@NullMarked
package dev.portrait.ingest.meaning.internal;

import org.jspecify.annotations.NullMarked;
