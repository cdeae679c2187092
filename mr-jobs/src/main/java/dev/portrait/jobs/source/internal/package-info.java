/**
 * Where a command's inputs come from: the sources that {@code add} has saved, databases, and a
 * catalogue's other ids for products.
 */
@NullMarked
package dev.portrait.jobs.source.internal;

import org.jspecify.annotations.NullMarked;
