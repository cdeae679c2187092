/**
 * The stages that compute profile tags. For each source, one shuffle measures every user, the
 * driver finds or reuses the levels of mined tags, and a map-only job writes the cells.
 */
@NullMarked
package dev.portrait.jobs.tag;

import org.jspecify.annotations.NullMarked;
