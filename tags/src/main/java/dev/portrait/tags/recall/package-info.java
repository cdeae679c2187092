/** Chooses a user's ads from their best categories. */
@NullMarked
package dev.portrait.tags.recall;

import org.jspecify.annotations.NullMarked;
