/**
 * Parquet, ORC and Avro files as the tables that the ingest module reads, and profiles as Parquet.
 * They are here so that the consumer does without these libraries.
 */
@NullMarked
package dev.portrait.jobs.warehouse.internal;

import org.jspecify.annotations.NullMarked;
