/**
 * The only place that knows Portrait's tables, row keys, columns and cell encodings, and that reads
 * and writes them. Keys and values are UTF-8 text, so that hbase shell shows them as they are.
 */
@NullMarked
package dev.portrait.hbase;

import org.jspecify.annotations.NullMarked;
