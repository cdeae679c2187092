/** The command {@code experiment}. */
@NullMarked
package dev.portrait.cli.command.experiment.internal;

import org.jspecify.annotations.NullMarked;
