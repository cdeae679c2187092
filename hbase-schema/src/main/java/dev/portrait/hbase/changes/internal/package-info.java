/** How a writer tells every server that something which it keeps in memory has changed. */
@NullMarked
package dev.portrait.hbase.changes.internal;

import org.jspecify.annotations.NullMarked;
