/**
 * The byte layouts that the stages write and the consumer reads, each defined once. They work on
 * plain arrays, since the score stage calls them for every event.
 */
@NullMarked
package dev.portrait.hbase.live.internal;

import org.jspecify.annotations.NullMarked;
