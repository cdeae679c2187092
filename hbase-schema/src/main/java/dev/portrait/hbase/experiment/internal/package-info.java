/** Experiments and their users in the shop table, and what those users bought. */
@NullMarked
package dev.portrait.hbase.experiment.internal;

import org.jspecify.annotations.NullMarked;
