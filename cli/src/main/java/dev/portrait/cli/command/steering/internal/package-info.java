/** The command for the rules that steer lists. */
@NullMarked
package dev.portrait.cli.command.steering.internal;

import org.jspecify.annotations.NullMarked;
