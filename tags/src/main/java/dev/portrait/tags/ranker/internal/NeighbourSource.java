package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.ranker.internal.ItemNeighbours.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The neighbours of what the user has met: ids with the same users, ids that are near them in other
 * users' histories, and those ids' own neighbours. Each feature is a sum over the history, divided
 * by the user's best such sum.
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
      List.of(
          "together",
          CLOSE,
          "rare",
          "recent",
          "near",
          "last",
          "following",
          "followingRecent",
          "followingNear",
          "followingLast",
          "later",
          "laterRecent",
          "laterNear",
          "laterLast",
          "twoSteps",
          "twoStepsNear");

  /** Where each table's sums start in a row. */
  private static final int TOGETHER = 0;

  private static final int FOLLOWING = SUMS.indexOf("following");
  private static final int LATER = SUMS.indexOf("later");
  private static final int TWO_STEPS = SUMS.indexOf("twoSteps");

  /** The sums whose worth depends on the length of the history, and on an id's popularity. */
  private static final int[] BY_HISTORY = {TOGETHER + 1, TWO_STEPS, FOLLOWING + 3, FOLLOWING + 2};

  private static final int[] BY_USERS = {TOGETHER + 1, TWO_STEPS};

  private static final int WIDTH = SUMS.size();

  /** The bits of a float above every total, since each sum adds at most 1. */
  private static final int HIGHEST_TOTAL = Float.floatToRawIntBits(WIDTH + 2);

  /** The histogram has eight steps for each halving. */
  private static final int STEP_BITS = 20;

  private final int[] histogram = new int[96];

  /** The second step starts from so many of the first one's ids, and takes so many from each. */
  private final int stones;

  private final int perStone;

  private final boolean timed;
  private final NeighbourList[] together;
  private final NeighbourList[] following;
  private final NeighbourList[] later;
  private final SourceModels models;
  private final Kernels kernels = Kernels.fastest();
  private final Selection best = new Selection();

  /**
   * By id: the number of its row of {@link #sums}, or 0. Row 0 stays empty. With the widest caps a
   * user's lists add 64,000 rows, so two bytes do.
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

  NeighbourSource(SourceModels models, Goal goal) {
    this.models = models;
    rows = new char[models.items()];
    together = models.neighbours.of(Table.TOGETHER);
    following = models.neighbours.of(Table.FOLLOWING);
    later = models.neighbours.of(Table.LATER);
    timed = goal.goesByOrder(models.span);
    Effort effort = Effort.of(goal, models.span, models.pairs);
    mostIds = effort.between(30, 300);
    entries = effort.between(1200, 30_000);
    // A visit has so few ids that each must bring more.
    depthPerCandidate = goal == Goal.VISIT ? 9 : effort.between(3, 9);
    // The more users there are, the fewer gaps the first step leaves for the second to fill.
    double share =
        timed && goal != Goal.VISIT
            ? Math.min(1, Math.max(0.25, Math.sqrt(Effort.SMALL / models.pairs)))
            : 1;
    stones = (int) (share * effort.between(20, 200));
    perStone = (int) (share * effort.between(20, 50));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> features() {
    return Stream.of(
            SUMS.stream().flatMap(sum -> Stream.of(sum, "log " + sum, "seen*" + sum)),
            Arrays.stream(BY_HISTORY).mapToObj(sum -> "history*" + SUMS.get(sum)),
            Arrays.stream(BY_USERS).mapToObj(sum -> "users*" + SUMS.get(sum)))
        .flatMap(names -> names)
        .toList();
  }

  @Override
  public void propose(Candidates candidates) {
    for (int row = 1; row < size; row++) {
      rows[items[row]] = 0;
    }
    Arrays.fill(sums, 0, size * WIDTH, 0);
    size = 1;
    addUp(candidates);
    addSecondStep();
    findScales();
    if (totals.length < size) {
      totals = new float[2 * size];
    }
    kernels.dots(sums, size, WIDTH, scales, 0, totals, 0, 1);
    int wanted = 2 * candidates.wanted();
    best.start(wanted);
    // A filter is slow to ask, so it is asked about the best rows first, and about more if need be.
    float ceiling = Float.POSITIVE_INFINITY;
    int rowCount = wanted + candidates.user().size();
    for (int found = 0; found < wanted && ceiling > 0; rowCount *= 2) {
      float floor = floor(rowCount);
      found += offer(candidates, floor, ceiling);
      ceiling = floor;
    }
    for (int at = best.keep() - 1; at >= 0; at--) {
      candidates.addNew(best.index(at));
    }
  }

  private void findScales() {
    Arrays.fill(scales, Float.MIN_NORMAL);
    kernels.maxima(sums, size, WIDTH, scales);
    for (int sum = 0; sum < WIDTH; sum++) {
      scales[sum] = 1 / scales[sum];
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
    int depth =
        Math.min(entries / Math.max(1, ids), depthPerCandidate * candidates.perSource(user));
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
      float near = candidates.recency.get(place, Recency.NEAR);
      float last = candidates.recency.get(place, Recency.LAST);
      NeighbourList list = together[item];
      reserve(3 * depth);
      for (int entry = findRows(list, depth) - 1; entry >= 0; entry--) {
        int row = starts[entry];
        float root = list.similarity(entry);
        float square = root * root;
        sums[row] += root;
        sums[row + 1] += square;
        sums[row + 2] += square * rarity;
        sums[row + 3] += square * recent;
        sums[row + 4] += square * near;
        sums[row + 5] += square * last;
      }
      add(following[item], depth / 2, FOLLOWING, recent, near, last);
      add(later[item], depth / 2, LATER, recent, near, last);
    }
  }

  private void add(NeighbourList list, int depth, int first, float recent, float near, float last) {
    for (int entry = findRows(list, depth) - 1; entry >= 0; entry--) {
      int at = starts[entry] + first;
      float share = list.similarity(entry);
      sums[at] += share;
      sums[at + 1] += share * recent;
      sums[at + 2] += share * near;
      sums[at + 3] += share * last;
    }
  }

  /**
   * Goes on from the best ids so far: by what follows them or, without an order, by their users.
   */
  private void addSecondStep() {
    int whole = timed ? FOLLOWING : TOGETHER + 1;
    int near = timed ? FOLLOWING + 2 : TOGETHER + 2;
    findScales();
    best.start(stones);
    for (int row = 1; row < size; row++) {
      best.offer(
          items[row],
          sums[row * WIDTH + whole] * scales[whole] + sums[row * WIDTH + near] * scales[near]);
    }
    for (int at = best.sort() - 1; at >= 0; at--) {
      int item = best.index(at);
      float one = sums[rows[item] * WIDTH + whole];
      float other = sums[rows[item] * WIDTH + near];
      NeighbourList list = timed ? following[item] : together[item];
      reserve(perStone);
      int count = findRows(list, perStone);
      float total = 1e-9f;
      for (int entry = 0; entry < count && !timed; entry++) {
        total += list.similarity(entry) * list.similarity(entry);
      }
      for (int entry = count - 1; entry >= 0; entry--) {
        float share =
            timed
                ? list.similarity(entry)
                : list.similarity(entry) * list.similarity(entry) / total;
        sums[starts[entry] + TWO_STEPS] += share * one;
        sums[starts[entry] + TWO_STEPS + 1] += share * other;
      }
    }
  }

  /** Reads the lists into the cache, in one loop so that the misses overlap. */
  private void prefetch(UserHistory user, int ids, int depth) {
    int bits = 0;
    for (int at = 0; at < ids; at++) {
      int item = user.item(best.index(at));
      bits +=
          together[item].touch(depth)
              + following[item].touch(depth / 2)
              + later[item].touch(depth / 2);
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
    if (row == 0) {
      return;
    }
    int next = at;
    for (int sum = 0; sum < WIDTH; sum++) {
      float share = sums[row + sum] * scales[sum];
      float log = QuickLog.log1p(50 * share);
      features[next++] = share;
      features[next++] = log;
      features[next++] = candidates.seen(candidate) * log;
    }
    for (int sum : BY_HISTORY) {
      features[next++] = features[at + 3 * sum + 1] * candidates.logHistory();
    }
    for (int sum : BY_USERS) {
      features[next++] =
          features[at + 3 * sum + 1] * models.facts[item * SourceModels.FACTS + SourceModels.USERS];
    }
  }
}
