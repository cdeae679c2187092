/**
 * What every command shares: the configuration, the home, the terminal, the log file, and HBase.
 */
@NullMarked
package dev.portrait.cli.session;

import org.jspecify.annotations.NullMarked;
