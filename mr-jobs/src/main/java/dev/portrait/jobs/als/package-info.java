/**
 * Trains a model with Mahout's ParallelALSFactorizationJob. Mahout drives the iterations and
 * defines the model's files; the mappers inside its jobs are Portrait's, unless the stock ones are
 * asked for.
 */
@NullMarked
package dev.portrait.jobs.als;

import org.jspecify.annotations.NullMarked;
