/**
 * Benchmarks. Each scenario generates its input, runs whole processes side by side, and prints what
 * it measured. Nothing here runs in the test suite or ships in the distribution.
 */
@NullMarked
package dev.portrait.bench;

import org.jspecify.annotations.NullMarked;
