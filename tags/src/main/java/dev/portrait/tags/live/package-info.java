/**
 * The lists that follow a user's events between batches, as pure functions of everything that is
 * known about the user. Repeating or reordering events therefore changes nothing.
 */
@NullMarked
package dev.portrait.tags.live;

import org.jspecify.annotations.NullMarked;
