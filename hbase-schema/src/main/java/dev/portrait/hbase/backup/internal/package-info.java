/**
 * The cells that no run can make again: which they are, whom they name, and how they are put back.
 */
@NullMarked
package dev.portrait.hbase.backup.internal;

import org.jspecify.annotations.NullMarked;
