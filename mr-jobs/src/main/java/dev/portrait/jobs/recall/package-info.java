/**
 * Recalls ads for each user, from the category model, the user's brands and the catalogue of ads.
 */
@NullMarked
package dev.portrait.jobs.recall;

import org.jspecify.annotations.NullMarked;
