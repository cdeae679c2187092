/**
 * Finds each item's most similar ones. Every task holds an index and takes a share of the items, so
 * no pair of items is ever shuffled or stored.
 */
@NullMarked
package dev.portrait.jobs.similar;

import org.jspecify.annotations.NullMarked;
