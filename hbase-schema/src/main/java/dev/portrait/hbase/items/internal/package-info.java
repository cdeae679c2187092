/**
 * The item table's columns for a shop's pages: bought together, trending, and the ids of each
 * category and brand.
 */
@NullMarked
package dev.portrait.hbase.items.internal;

import org.jspecify.annotations.NullMarked;
