package dev.portrait.tags.ranker.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The neighbours of what the user has met: ids with the same users, and ids that follow in a visit.
 * Each feature is a sum over the history, divided by the user's best such sum.
 */
final class NeighbourSource implements CandidateSource {
  static final String NAME = "neighbours";

  /** The plain sum of co-occurrence similarities. */
  static final String CLOSE = "close";

  /** So many of a user's ids count. With times the recent ones say most, and fewer will do. */
  private final int mostIds;

  /** They share so many entries of their lists, which bounds the work for one user. */
  private final int entries;

  /** The most entries of one list that count, for each candidate that a source may propose. */
  private final int depthPerCandidate;

  private static final List<String> SUMS =
      List.of("together", CLOSE, "rare", "recent", "following", "followingRecent");
  private static final int WIDTH = SUMS.size();

  /** The bits of a float above every total, since each sum adds at most 1. */
  private static final int HIGHEST_TOTAL = Float.floatToRawIntBits(WIDTH + 2);

  /** The histogram has eight steps for each halving. */
  private static final int STEP_BITS = 20;

  private final int[] histogram = new int[96];

  private final SourceModels models;
  private final Selection best = new Selection();

  /**
   * By id: the number of its row of {@link #sums}, or 0. Row 0 stays empty. A user's lists add at
   * most 1.5 times {@link #entries} rows, so two bytes do.
   */
  private final char[] rows;

  private int[] items = new int[1 << 10];
  private float[] sums = new float[items.length * WIDTH];
  private int size = 1;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the reads of prefetch.
  private int touched;

  private int[] starts = new int[0];
  private float[] totals = new float[0];
  private final float[] scales = new float[WIDTH];

  NeighbourSource(SourceModels models) {
    this.models = models;
    rows = new char[models.items()];
    mostIds = models.span.isEmpty() ? 100 : 30;
    entries = models.span.isEmpty() ? 6000 : 1200;
    depthPerCandidate = models.span.isEmpty() ? 9 : 3;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> features() {
    return SUMS.stream().flatMap(sum -> Stream.of(sum, "log " + sum, "seen*" + sum)).toList();
  }

  @Override
  public void propose(Candidates candidates) {
    for (int row = 1; row < size; row++) {
      rows[items[row]] = 0;
    }
    Arrays.fill(sums, 0, size * WIDTH, 0);
    size = 1;
    addUp(candidates);
    findScales();
    if (totals.length < size) {
      totals = new float[2 * size];
    }
    for (int row = 1, at = WIDTH; row < size; row++, at += WIDTH) {
      totals[row] =
          (sums[at] * scales[0] + sums[at + 1] * scales[1])
              + (sums[at + 2] * scales[2] + sums[at + 3] * scales[3])
              + (sums[at + 4] * scales[4] + sums[at + 5] * scales[5]);
    }
    int wanted = 2 * candidates.wanted();
    float floor = floor(wanted + candidates.user().size());
    best.start(wanted);
    if (offer(candidates, floor, Float.POSITIVE_INFINITY) < wanted) {
      offer(candidates, 0, floor);
    }
    for (int at = best.keep() - 1; at >= 0; at--) {
      candidates.addNew(best.index(at));
    }
  }

  private void findScales() {
    // The bits of a float that is not negative sort as the float does, and compare without a
    // branch.
    int least = Float.floatToRawIntBits(Float.MIN_NORMAL);
    for (int sum = 0; sum < WIDTH; sum += 2) {
      int one = least;
      int other = least;
      for (int at = sum; at < size * WIDTH; at += WIDTH) {
        one = Math.max(one, Float.floatToRawIntBits(sums[at]));
        other = Math.max(other, Float.floatToRawIntBits(sums[at + 1]));
      }
      scales[sum] = 1 / Float.intBitsToFloat(one);
      scales[sum + 1] = 1 / Float.intBitsToFloat(other);
    }
  }

  /**
   * A total that at least so many rows reach, and not many more, found from a histogram of their
   * top bits.
   */
  private float floor(int rowCount) {
    Arrays.fill(histogram, 0);
    for (int row = 1; row < size; row++) {
      histogram[
          Math.min(
              histogram.length - 1,
              (HIGHEST_TOTAL - Float.floatToRawIntBits(totals[row])) >> STEP_BITS)]++;
    }
    for (int step = 0, left = rowCount; step < histogram.length - 1; step++) {
      left -= histogram[step];
      if (left <= 0) {
        return Float.intBitsToFloat(HIGHEST_TOTAL - ((step + 1) << STEP_BITS));
      }
    }
    return 0;
  }

  /** Offers the new ids whose totals are in {@code [from, to)}, and returns their number. */
  private int offer(Candidates candidates, float from, float to) {
    int offered = 0;
    for (int row = 1; row < size; row++) {
      if (totals[row] >= from && totals[row] < to && candidates.isNew(items[row])) {
        best.offer(items[row], totals[row]);
        offered++;
      }
    }
    return offered;
  }

  private void addUp(Candidates candidates) {
    UserHistory user = candidates.user();
    best.start(mostIds);
    for (int place = 0; place < user.size(); place++) {
      if (user.score(place) > 0 && candidates.isKnown(user.item(place))) {
        best.offer(place, candidates.recency.weight(user, place));
      }
    }
    int ids = best.sort();
    int depth = Math.min(entries / Math.max(1, ids), depthPerCandidate * Ranker.perSource(user));
    prefetch(user, ids, depth);
    for (int at = 0; at < ids; at++) {
      int place = best.index(at);
      int item = user.item(place);
      float lately = candidates.recency.get(place, Recency.RECENT);
      float recent =
          models.span.isEmpty()
              ? user.score(place) * user.score(place)
              : (lately < 0.01f ? lately : QuickLog.log1p(lately));
      float rarity = (float) (1 / Math.sqrt(models.stats.users()[item] + 1));
      NeighbourList list = models.together[item];
      reserve(2 * depth);
      for (int entry = findRows(list, depth) - 1; entry >= 0; entry--) {
        int row = starts[entry];
        float root = list.similarity(entry);
        sums[row] += root;
        sums[row + 1] += root * root;
        sums[row + 2] += root * root * rarity;
        sums[row + 3] += root * root * recent;
      }
      list = models.following[item];
      for (int entry = findRows(list, depth / 2) - 1; entry >= 0; entry--) {
        int row = starts[entry];
        sums[row + 4] += list.similarity(entry);
        sums[row + 5] += list.similarity(entry) * recent;
      }
    }
  }

  /** Reads the lists into the cache, in one loop so that the misses overlap. */
  private void prefetch(UserHistory user, int ids, int depth) {
    int bits = 0;
    for (int at = 0; at < ids; at++) {
      int item = user.item(best.index(at));
      bits += models.together[item].touch(depth) + models.following[item].touch(depth / 2);
    }
    touched = bits;
  }

  private void reserve(int more) {
    if (size + more >= items.length) {
      items = Arrays.copyOf(items, 2 * (size + more));
      sums = Arrays.copyOf(sums, items.length * WIDTH);
    }
  }

  /**
   * Puts in {@link #starts} where the sums of a list's first ids start, and returns their number.
   */
  private int findRows(NeighbourList list, int depth) {
    int[] ids = list.items();
    int count = Math.min(depth, ids.length);
    if (starts.length < count) {
      starts = new int[2 * count];
    }
    // In a loop of their own, so that the cache misses overlap. A list has no id twice.
    for (int entry = 0; entry < count; entry++) {
      starts[entry] = rows[ids[entry]];
    }
    int next = size;
    for (int entry = 0; entry < count; entry++) {
      // Without a branch, which would be mispredicted.
      int isNew = (starts[entry] - 1) >>> 31;
      int row = starts[entry] + isNew * next;
      items[next] = ids[entry];
      rows[ids[entry]] = (char) row;
      next += isNew;
      starts[entry] = row * WIDTH;
    }
    size = next;
    return count;
  }

  @Override
  public void describe(Candidates candidates, int candidate, float[] features, int at) {
    int item = candidates.item(candidate);
    int row = candidates.isKnown(item) ? rows[item] * WIDTH : 0;
    for (int sum = 0, next = at; row > 0 && sum < WIDTH; sum++) {
      float share = sums[row + sum] * scales[sum];
      float log = QuickLog.log1p(50 * share);
      features[next++] = share;
      features[next++] = log;
      features[next++] = candidates.seen(candidate) * log;
    }
  }
}
