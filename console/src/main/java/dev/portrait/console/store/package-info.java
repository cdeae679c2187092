/** The server's connection to HBase, and what it keeps in memory of the last publish. */
@NullMarked
package dev.portrait.console.store;

import org.jspecify.annotations.NullMarked;
