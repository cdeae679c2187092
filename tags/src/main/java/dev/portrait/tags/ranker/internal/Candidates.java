package dev.portrait.tags.ranker.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** One user, and the ids that are proposed for them. Reusable for one user after another. */
final class Candidates {
  private static final int SEEN = 1;
  private static final int PROPOSED = 2;
  private static final int NOBODY_HAS = 4;

  final Recency recency;
  private final long now;
  private final int fewestPerSource;
  private final int mostPerSource;

  /** The bits above, by id. Bytes, so that a large model's stay in the cache. */
  private final byte[] marks;

  private UserHistory user = UserHistory.NONE;
  private IntPredicate allowed = item -> true;
  private int[] items = new int[256];
  private int[] places = new int[items.length];
  private int size;
  private int wanted;
  private float logHistory;

  Candidates(SourceModels models, Goal goal) {
    recency = new Recency(models.span, goal != Goal.VISIT);
    now = models.now;
    Effort effort = Effort.of(goal, models.span, models.pairs);
    fewestPerSource = effort.between(10, 40);
    mostPerSource = effort.between(30, 60);
    marks = new byte[models.items()];
    for (int item = 0; item < marks.length; item++) {
      marks[item] = (byte) (models.stats.users()[item] > 0 ? 0 : NOBODY_HAS);
    }
  }

  /**
   * A short history says little, so that its best ids are found among few; and most histories are
   * short.
   */
  int perSource(UserHistory of) {
    return Math.min(mostPerSource, fewestPerSource + of.size());
  }

  void start(UserHistory next, IntPredicate nextAllowed, int perSource) {
    for (int candidate = 0; candidate < size; candidate++) {
      mark(items[candidate], 0);
    }
    for (int place = 0; place < user.size(); place++) {
      mark(user.item(place), 0);
    }
    user = next;
    allowed = nextAllowed;
    wanted = perSource;
    size = 0;
    logHistory = (float) Math.log(Math.max(1, user.size()));
    recency.load(user, now);
    for (int place = 0; place < user.size(); place++) {
      mark(user.item(place), SEEN);
    }
  }

  private void mark(int item, int mark) {
    if (isKnown(item)) {
      marks[item] = (byte) ((marks[item] & NOBODY_HAS) | mark);
    }
  }

  UserHistory user() {
    return user;
  }

  /** The logarithm of the user's number of ids. */
  float logHistory() {
    return logHistory;
  }

  /** How many ids a source should propose; 0 where the caller gives the candidates. */
  int wanted() {
    return wanted;
  }

  /** False for an id of the user's that came after the models were built. */
  boolean isKnown(int item) {
    return item < marks.length;
  }

  boolean isAllowed(int item) {
    return allowed.test(item);
  }

  /** Whether the models know an id from the catalogue alone. */
  boolean nobodyHas(int item) {
    return isKnown(item) && (marks[item] & NOBODY_HAS) != 0;
  }

  /** Whether some user has an id, and this one has not. */
  boolean isUnseen(int item) {
    return (marks[item] & (SEEN | NOBODY_HAS)) == 0;
  }

  /** Whether an id may be proposed as one that the user has not seen. */
  boolean isNew(int item) {
    return isUnseen(item) && allowed.test(item);
  }

  /** Proposes an id that {@link #isNew}, unless it has been. */
  void addNew(int item) {
    if ((marks[item] & (SEEN | PROPOSED)) == 0) {
      mark(item, PROPOSED);
      add(item, -1);
    }
  }

  /** Proposes the id at a place of the history; once for each place. */
  void addSeen(int place) {
    add(user.item(place), place);
  }

  /** Adds an id that the caller has chosen, seen or not; once for each id. */
  void addGiven(int item) {
    int place = Arrays.binarySearch(user.own().items(), item);
    if (place >= 0) {
      addSeen(place);
    } else {
      addNew(item);
    }
  }

  private void add(int item, int place) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
      places = Arrays.copyOf(places, 2 * size);
    }
    items[size] = item;
    places[size++] = place;
  }

  int size() {
    return size;
  }

  int item(int candidate) {
    return items[candidate];
  }

  /** The candidate's place in the history, or -1 if the user has not seen it. */
  int place(int candidate) {
    return places[candidate];
  }

  /** 1 if the user has seen it, else 0. */
  float seen(int candidate) {
    return places[candidate] < 0 ? 0 : 1;
  }
}
