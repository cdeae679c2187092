/** Lists for users who have no history: from the interests they name, then from what is popular. */
@NullMarked
package dev.portrait.tags.cold;

import org.jspecify.annotations.NullMarked;
