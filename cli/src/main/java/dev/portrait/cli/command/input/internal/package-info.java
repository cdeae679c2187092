/** The options that name inputs, and the report on one. */
@NullMarked
package dev.portrait.cli.command.input.internal;

import org.jspecify.annotations.NullMarked;
