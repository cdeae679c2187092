package dev.portrait.tags.items.internal;

import dev.portrait.tags.rank.TopList;

/** One sparse row of counts, by item. Reusable through {@link #clear}. */
public final class Stripe {
  private final int[] counts;
  private final int[] touched;
  private int size;

  public Stripe(int items) {
    counts = new int[items];
    touched = new int[items];
  }

  /** The count must be above 0. */
  public void add(int item, int count) {
    if (counts[item] == 0) {
      touched[size++] = item;
    }
    counts[item] += count;
  }

  /** How many items have a count. They are in no particular order. */
  public int size() {
    return size;
  }

  public int item(int place) {
    return touched[place];
  }

  public int count(int place) {
    return counts[touched[place]];
  }

  /** Replaces the content of a list with the highest counts. */
  public void highest(TopList best) {
    best.clear();
    for (int place = 0; place < size; place++) {
      best.offer(item(place), (float) count(place));
    }
  }

  public void clear() {
    for (int place = 0; place < size; place++) {
      counts[touched[place]] = 0;
    }
    size = 0;
  }
}
