/**
 * Runs MapReduce jobs, on a cluster or in this process, and holds what tasks share whatever their
 * subject: side files, memory and progress.
 */
@NullMarked
package dev.portrait.jobs.engine;

import org.jspecify.annotations.NullMarked;
