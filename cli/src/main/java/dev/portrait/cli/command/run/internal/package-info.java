/** What the commands that make or publish a run share. */
@NullMarked
package dev.portrait.cli.command.run.internal;

import org.jspecify.annotations.NullMarked;
