/**
 * The nightly update: the rows that it keeps in the home, and its start from the last run's models.
 */
@NullMarked
package dev.portrait.jobs.update.internal;

import org.jspecify.annotations.NullMarked;
