/**
 * What each operation of the API does, and the two things that it needs from outside: a way to
 * Kafka, and the runs.
 */
@NullMarked
package dev.portrait.console.api;

import org.jspecify.annotations.NullMarked;
