package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.OwnScores;
import java.util.Arrays;

/**
 * All that the ranker knows of one user, in a form that does not depend on the order of events.
 *
 * @param own the ids with their scores; an index past the model's last is an id that it lacks
 * @param counts {@link #BTAGS} numbers of events for each id
 */
public record UserHistory(OwnScores own, int[] counts, Steps steps) {
  /** Views, favourites, carts and purchases, in that order. */
  public static final int BTAGS = 4;

  public static final UserHistory NONE = new UserHistory(OwnScores.none(), new int[0], Steps.NONE);

  public int size() {
    return own.items().length;
  }

  public int item(int place) {
    return own.items()[place];
  }

  public float score(int place) {
    return own.scores()[place];
  }

  /** Collects one user's ids after another's. */
  public static final class Builder {
    private long[] entries = new long[64];
    private float[] scores = new float[entries.length];
    private int[] counts = new int[entries.length * BTAGS];
    private int added;
    private int kept;

    /**
     * Adds the id that the steps know by the number of earlier calls. One with an index of -1 or a
     * score of 0 is left out.
     */
    public void add(int item, long[] byBtag, float score) {
      if (added == entries.length) {
        entries = Arrays.copyOf(entries, 2 * added);
        scores = Arrays.copyOf(scores, 2 * added);
        counts = Arrays.copyOf(counts, 2 * added * BTAGS);
      }
      if (item >= 0 && score != 0) {
        entries[kept++] = (long) item << 32 | added;
        scores[added] = score;
        for (int btag = 0; btag < BTAGS; btag++) {
          counts[added * BTAGS + btag] = (int) Math.min(Integer.MAX_VALUE, byBtag[btag]);
        }
      }
      added++;
    }

    /**
     * Steps from {@code end} on count without their times. The next user may be added afterwards.
     */
    public UserHistory build(Steps steps, long end) {
      Arrays.sort(entries, 0, kept);
      OwnScores own = new OwnScores(new int[kept], new float[kept]);
      int[] ownCounts = new int[kept * BTAGS];
      int[] places = new int[added];
      Arrays.fill(places, -1);
      for (int place = 0; place < kept; place++) {
        int call = (int) entries[place];
        own.items()[place] = (int) (entries[place] >> 32);
        own.scores()[place] = scores[call];
        System.arraycopy(counts, call * BTAGS, ownCounts, place * BTAGS, BTAGS);
        places[call] = place;
      }
      added = 0;
      kept = 0;
      return new UserHistory(own, ownCounts, steps.renumbered(places, end));
    }
  }
}
