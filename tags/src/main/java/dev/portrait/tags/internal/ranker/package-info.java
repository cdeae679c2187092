/**
 * One type that a released method names, and that therefore cannot move. The ranker is in {@code
 * tags.ranker.internal}.
 */
@NullMarked
package dev.portrait.tags.internal.ranker;

import org.jspecify.annotations.NullMarked;
