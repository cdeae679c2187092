/** How counts of views, favourites, carts and purchases become one preference score. */
@NullMarked
package dev.portrait.tags.score;

import org.jspecify.annotations.NullMarked;
