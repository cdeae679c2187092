/** The nightly command. */
@NullMarked
package dev.portrait.cli.command.update.internal;

import org.jspecify.annotations.NullMarked;
