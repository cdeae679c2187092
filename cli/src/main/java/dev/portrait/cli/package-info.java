/**
 * The entry point: parses arguments, runs one command, and turns its outcome into a message and an
 * exit code.
 */
@NullMarked
package dev.portrait.cli;

import org.jspecify.annotations.NullMarked;
