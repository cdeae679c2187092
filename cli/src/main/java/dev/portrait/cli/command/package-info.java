/**
 * One class per command. Each declares its options, calls the modules that do the work, and prints
 * the result.
 */
@NullMarked
package dev.portrait.cli.command;

import org.jspecify.annotations.NullMarked;
