/**
 * The ranker's stages. {@code fit} learns its weights on a sample, {@code neighbours} builds what
 * the sources of candidates need from all users, and {@code rank} writes every user's {@code _next}
 * list. The first two run in parallel with training.
 */
@NullMarked
package dev.portrait.jobs.ranker.internal;

import org.jspecify.annotations.NullMarked;
