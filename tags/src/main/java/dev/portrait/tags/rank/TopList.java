package dev.portrait.tags.rank;

/** The best candidates offered so far, best first. Reusable through {@link #clear}. */
public final class TopList {
  private final int[] indexes;
  private final float[] scores;
  private int size;

  public TopList(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("a list holds at least one entry, not " + capacity);
    }
    indexes = new int[capacity];
    scores = new float[capacity];
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public int index(int place) {
    return indexes[place];
  }

  public float score(int place) {
    return scores[place];
  }

  /** A candidate below this score cannot enter the list. */
  public float threshold() {
    return size < scores.length ? Float.NEGATIVE_INFINITY : scores[size - 1];
  }

  public void offer(int index, float score) {
    if (size == scores.length) {
      if (!beats(index, score, size - 1)) {
        return;
      }
      size--;
    }
    int place = size++;
    for (; place > 0 && beats(index, score, place - 1); place--) {
      indexes[place] = indexes[place - 1];
      scores[place] = scores[place - 1];
    }
    indexes[place] = index;
    scores[place] = score;
  }

  private boolean beats(int index, float score, int place) {
    return score > scores[place] || (score == scores[place] && index < indexes[place]);
  }
}
