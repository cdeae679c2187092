/**
 * What follows from the size of a model's input: the defaults of ALS, the heap that its stages
 * need, and the tasks that share its ids.
 */
@NullMarked
package dev.portrait.jobs.sizing.internal;

import org.jspecify.annotations.NullMarked;
