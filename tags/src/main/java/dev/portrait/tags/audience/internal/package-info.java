/** What an expression can ask of users beyond their tags: their events and their experiments. */
@NullMarked
package dev.portrait.tags.audience.internal;

import org.jspecify.annotations.NullMarked;
