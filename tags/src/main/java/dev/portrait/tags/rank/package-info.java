/**
 * Finds the best N of many candidates. Candidates are indexes, and ties go to the lower one;
 * dictionaries number ids in text order, so that is the lower id.
 */
@NullMarked
package dev.portrait.tags.rank;

import org.jspecify.annotations.NullMarked;
