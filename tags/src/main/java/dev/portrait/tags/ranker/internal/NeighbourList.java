package dev.portrait.tags.ranker.internal;

/**
 * One id's neighbours, best first.
 *
 * @param similarities 16 bits of each float, from below its sign; they keep two or three digits
 */
public record NeighbourList(int[] items, char[] similarities) {
  public static final NeighbourList NONE = new NeighbourList(new int[0], new char[0]);

  static NeighbourList of(Selection best, boolean root) {
    int size = best.sort();
    NeighbourList list = size == 0 ? NONE : new NeighbourList(new int[size], new char[size]);
    for (int place = 0; place < size; place++) {
      float similarity = root ? (float) Math.sqrt(best.score(place)) : best.score(place);
      list.items[place] = best.index(place);
      list.similarities[place] = (char) (Float.floatToRawIntBits(similarity) >>> 15);
    }
    return list;
  }

  /** Reads from each cache line of the first so many entries; the result means nothing. */
  int touch(int depth) {
    int bits = 0;
    for (int place = Math.min(depth, items.length) - 1; place > 0; place -= 16) {
      bits += items[place] + similarities[place];
    }
    return bits;
  }

  float similarity(int place) {
    return Float.intBitsToFloat(similarities[place] << 15);
  }
}
