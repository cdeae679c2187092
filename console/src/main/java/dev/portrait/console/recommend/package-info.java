/** Mixes a user's published lists into one, and says why each entry is there. */
@NullMarked
package dev.portrait.console.recommend;

import org.jspecify.annotations.NullMarked;
