/**
 * Reads the catalogues of products and of ads, keeps one row of each id, and leaves them for later
 * stages.
 */
@NullMarked
package dev.portrait.jobs.catalogue;

import org.jspecify.annotations.NullMarked;
