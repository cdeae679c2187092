/** Order lines as events. */
@NullMarked
package dev.portrait.stream.orders.internal;

import org.jspecify.annotations.NullMarked;
