/** What audiences ask beyond tags: users' events and experiments. */
@NullMarked
package dev.portrait.hbase.audience.internal;

import org.jspecify.annotations.NullMarked;
