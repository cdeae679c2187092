package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.rank.TopList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The {@link Ranker} for histories that name their ids, as a consumer's do. Shared by threads. */
public final class LiveRanker {
  /** A list, and the reason for each of its entries. */
  public record Entries(List<Scored> list, List<String> reasons) {
    public static final Entries NONE = new Entries(List.of(), List.of());
  }

  private record Workspace(Ranker ranker, Timeline timeline) {}

  private final List<String> ids;
  private final ToIntFunction<String> indexes;
  private final SourceModels models;
  private final RankerSettings settings;
  private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();

  /** Takes each index's id, and each id's index or -1. */
  public LiveRanker(
      List<String> ids,
      ToIntFunction<String> indexes,
      SourceModels models,
      RankerSettings settings) {
    this.ids = ids;
    this.indexes = indexes;
    this.models = models;
    this.settings = settings;
  }

  /** How many ids the model has. */
  public int items() {
    return ids.size();
  }

  /** An id's index, or -1. */
  public int indexOf(String id) {
    return indexes.applyAsInt(id);
  }

  /** Of some of the model's indexes, the allowed ids with the most users, and their numbers. */
  public List<Scored> popular(IntStream items, Predicate<String> allowed, int length) {
    float[] users = models.stats.users();
    TopList best = new TopList(length);
    items.forEach(
        item -> {
          if (users[item] >= best.threshold() && allowed.test(ids.get(item))) {
            best.offer(item, users[item]);
          }
        });
    return scored(best, ids::get);
  }

  private static List<Scored> scored(TopList list, IntFunction<String> names) {
    List<Scored> entries = new ArrayList<>(list.size());
    for (int place = 0; place < list.size(); place++) {
      entries.add(new Scored(names.apply(list.index(place)), list.score(place)));
    }
    return entries;
  }

  private Workspace workspace() {
    return Objects.requireNonNullElseGet(
        idle.poll(), () -> new Workspace(new Ranker(models, settings.weights()), new Timeline()));
  }

  /** Starts one user's list. */
  public Request request() {
    return new Request();
  }

  /** One user's history, given as their ids, then the batch's steps, then the events since. */
  public final class Request {
    private final Workspace space = workspace();
    private final UserHistory.Builder history = new UserHistory.Builder();
    private final List<String> named = new ArrayList<>();
    private final List<String> unknown = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private long now = models.span.end();

    private Request() {}

    /** First the batch's ids, in the order by which its steps know them. */
    public void addId(String id, long[] counts, float score) {
      int item = indexes.applyAsInt(id);
      if (item < 0) {
        item = models.items() + unknown.size();
        unknown.add(id);
      }
      named.add(id);
      history.add(item, counts, score);
    }

    public void addSteps(Steps batch) {
      space.timeline.addAll(batch, models.span.end());
    }

    /** The time of an event that the counts already hold. Ages count from the latest one's hour. */
    public void addEvent(String id, int btag, long second) {
      int place = places.computeIfAbsent(id, named::lastIndexOf);
      if (place >= 0 && !models.span.isEmpty()) {
        space.timeline.add(place, second, Timeline.counts(btag, 1));
        now = Math.max(now, (second / Timeline.HOUR + 1) * Timeline.HOUR);
      }
    }

    /** Ends the request. The list is empty for a user without a score. */
    public Entries rank() {
      User user = user();
      return user.isEmpty()
          ? Entries.NONE
          : user.best(settings.allowed(user.history), settings.length());
    }

    /** Ends the request, for a caller who chooses what may be in the list. */
    public User user() {
      UserHistory user = history.build(space.timeline.steps(), now);
      space.timeline.clear();
      idle.push(space);
      return new User(user, now, unknown);
    }
  }

  /** One user's whole history. Their ids that the model lacks have the indexes after its last. */
  public final class User {
    private final UserHistory history;
    private final long now;
    private final List<String> unknown;

    private User(UserHistory history, long now, List<String> unknown) {
      this.history = history;
      this.now = now;
      this.unknown = unknown;
    }

    public boolean isEmpty() {
      return history.size() == 0;
    }

    public String id(int item) {
      return item < ids.size() ? ids.get(item) : unknown.get(item - ids.size());
    }

    /** The indexes of the user's ids that the model lacks. */
    public IntStream newItems() {
      return Arrays.stream(history.own().items()).filter(item -> item >= ids.size());
    }

    /** The best of what the sources propose among the allowed indexes. */
    public Entries best(IntPredicate allowed, int length) {
      return list(ranker -> ranker.rank(history, now, allowed, length));
    }

    /** The best of these indexes, which must differ. Each one is scored. */
    public Entries bestAmong(int[] items, int length) {
      return list(ranker -> ranker.rankAmong(history, now, items, length));
    }

    private Entries list(Function<Ranker, Ranker.Ranked> ranking) {
      Workspace space = workspace();
      Ranker.Ranked ranked = ranking.apply(space.ranker);
      idle.push(space);
      return new Entries(scored(ranked.list(), this::id), ranked.reasons());
    }
  }
}
