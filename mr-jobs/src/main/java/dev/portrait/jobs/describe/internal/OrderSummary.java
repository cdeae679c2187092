package dev.portrait.jobs.describe.internal;

import dev.portrait.ingest.orders.internal.ShopTotals;
import java.util.List;
import java.util.Map;

/**
 * What known users' order lines come to.
 *
 * @param totals with the guests', which the other figures are without
 * @param count the orders that are purchases
 * @param kept those of them that have a status, by that
 * @param leftOut the orders that are no purchases, by status
 * @param example how one order's value is worked out, in lines of text
 */
public record OrderSummary(
    ShopTotals totals,
    long count,
    Map<String, Long> kept,
    Map<String, Long> leftOut,
    List<String> example) {}
