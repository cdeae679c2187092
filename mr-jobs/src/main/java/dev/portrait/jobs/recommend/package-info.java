/**
 * Makes each user's lists from a trained model: the exact top N by ALS, and the user's own highest
 * scores.
 */
@NullMarked
package dev.portrait.jobs.recommend;

import org.jspecify.annotations.NullMarked;
