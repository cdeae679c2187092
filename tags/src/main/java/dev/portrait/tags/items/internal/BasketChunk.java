package dev.portrait.tags.items.internal;

import java.io.IOException;
import java.util.Arrays;

/**
 * A bounded number of baskets, and how often each two of their items are in the same one. These are
 * the "stripes" of Lin and Dyer: one sparse row of the item-by-item matrix at a time, which add up
 * over chunks. Reusable after {@link #drain}.
 */
public final class BasketChunk {
  private final int capacity;
  private final Stripe stripe;
  private final int[] starts;

  private int[] members = new int[1 << 10];
  private int size;

  /** Where each basket starts in {@link #members}, and at last where the next one will. */
  private int[] bounds = new int[1 << 8];

  private int baskets;
  private int[] basketsByItem = {};

  /** Receives an item's row, which is cleared afterwards. */
  public interface Sink {
    void accept(int item, Stripe others) throws IOException, InterruptedException;
  }

  /** It is full from {@code capacity} entries on. */
  public BasketChunk(int items, int capacity) {
    this.capacity = capacity;
    stripe = new Stripe(items);
    starts = new int[items + 1];
  }

  /** Adds an item to the current basket, which must not have it yet. */
  public void add(int item) {
    if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
    }
    members[size++] = item;
  }

  public void endBasket() {
    if (baskets + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[++baskets] = size;
  }

  public boolean isFull() {
    return size >= capacity;
  }

  /** Passes on the row of each item that shares a basket with another, in index order. */
  public void drain(Sink sink) throws IOException, InterruptedException {
    index();
    for (int item = 0; item + 1 < starts.length; item++) {
      addRow(item, stripe);
      if (stripe.size() > 0) {
        sink.accept(item, stripe);
        stripe.clear();
      }
    }
    size = 0;
    baskets = 0;
  }

  /** Counts the others in each of an item's baskets. Needs an {@link #index} after the last one. */
  public void addRow(int item, Stripe row) {
    for (int at = starts[item]; at < starts[item + 1]; at++) {
      int basket = basketsByItem[at];
      for (int member = bounds[basket]; member < bounds[basket + 1]; member++) {
        if (members[member] != item) {
          row.add(members[member], 1);
        }
      }
    }
  }

  /** A counting sort, which leaves in {@link #starts} where each item's baskets start. */
  public void index() {
    Arrays.fill(starts, 0);
    for (int at = 0; at < size; at++) {
      starts[members[at]]++;
    }
    for (int item = 1; item < starts.length; item++) {
      starts[item] += starts[item - 1];
    }
    basketsByItem = new int[size];
    for (int basket = 0; basket < baskets; basket++) {
      for (int at = bounds[basket]; at < bounds[basket + 1]; at++) {
        basketsByItem[--starts[members[at]]] = basket;
      }
    }
  }
}
