package dev.portrait.tags.ranker.internal;

/**
 * A user's newest events with a time, oldest first. Those of one moment stand by id and type.
 *
 * @param ids each event's place among the user's ids
 * @param types as {@link UserHistory} numbers them
 * @param from the time from which no event is missing; 0 if none was dropped
 */
record Steps(int[] ids, long[] millis, byte[] types, long from) {
  static final Steps NONE = ofSize(0, 0);

  static Steps ofSize(int size, long from) {
    return new Steps(new int[size], new long[size], new byte[size], from);
  }

  int size() {
    return ids.length;
  }

  /** How many events lie before a time. */
  int before(long time) {
    int count = size();
    while (count > 0 && millis[count - 1] >= time) {
      count--;
    }
    return count;
  }
}
