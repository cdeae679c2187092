/**
 * Puts a run's cells into HBase by bulk load, and checks them there. Both join the run's cells with
 * the stored rows in one job, with a reducer per region.
 */
@NullMarked
package dev.portrait.jobs.publish;

import org.jspecify.annotations.NullMarked;
