/** Small trials of what a run needs, for `portrait doctor`. Not for use outside Portrait. */
@NullMarked
package dev.portrait.jobs.doctor.internal;

import org.jspecify.annotations.NullMarked;
