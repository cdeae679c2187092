/**
 * From an order's lines to its value: what each line adds, and how all orders together show whether
 * an amount is a line's or an order's, and a discount money or a rate. Not for users' code.
 */
@NullMarked
package dev.portrait.ingest.orders.internal;

import org.jspecify.annotations.NullMarked;
