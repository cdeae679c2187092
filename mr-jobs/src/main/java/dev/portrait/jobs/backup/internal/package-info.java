/**
 * Backing up and restoring what no run can make again: the backup's file format, and the record of
 * a home's backups through which they learn of users who are forgotten later.
 */
@NullMarked
package dev.portrait.jobs.backup.internal;

import org.jspecify.annotations.NullMarked;
