/**
 * Brings users' files into MapReduce: finds them, splits them, reads each split with the ingest
 * module, and accounts for every row.
 */
@NullMarked
package dev.portrait.jobs.input;

import org.jspecify.annotations.NullMarked;
