/** What "today" is for a log that does not say. */
@NullMarked
package dev.portrait.tags.time;

import org.jspecify.annotations.NullMarked;
