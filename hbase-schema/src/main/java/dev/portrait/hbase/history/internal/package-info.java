/** One user's history as the state table has it, with what their aliases have done. */
@NullMarked
package dev.portrait.hbase.history.internal;

import org.jspecify.annotations.NullMarked;
