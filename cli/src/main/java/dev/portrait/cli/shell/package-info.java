/** Starts HBase's own shell, whose JRuby stays off Portrait's class path. */
@NullMarked
package dev.portrait.cli.shell;

import org.jspecify.annotations.NullMarked;
