/**
 * The arithmetic of alternating least squares: one user's or item's vector, solved exactly against
 * the other side's fixed factors, for either of Mahout's two objectives.
 */
@NullMarked
package dev.portrait.tags.als;

import org.jspecify.annotations.NullMarked;
