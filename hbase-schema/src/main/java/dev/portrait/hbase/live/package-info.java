/**
 * The rows that the batch and the consumer share: what the batch has counted and learnt, the events
 * that arrived since, and the live columns of a profile.
 */
@NullMarked
package dev.portrait.hbase.live;

import org.jspecify.annotations.NullMarked;
