/** Each input's figures by day, and the days among them that look broken. */
@NullMarked
package dev.portrait.jobs.day.internal;

import org.jspecify.annotations.NullMarked;
