/** What a job is given of the settings and the program, and how local files are written safely. */
@NullMarked
package dev.portrait.jobs.engine.internal;

import org.jspecify.annotations.NullMarked;
