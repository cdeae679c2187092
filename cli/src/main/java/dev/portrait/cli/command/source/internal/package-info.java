/** The command that saves sources. */
@NullMarked
package dev.portrait.cli.command.source.internal;

import org.jspecify.annotations.NullMarked;
