/**
 * The home folder and its runs: which stages have finished, with what inputs and settings, and the
 * chain that does the rest. A stage is built in a folder of its own and renamed into place, so it
 * is either whole or absent.
 */
@NullMarked
package dev.portrait.jobs.run;

import org.jspecify.annotations.NullMarked;
