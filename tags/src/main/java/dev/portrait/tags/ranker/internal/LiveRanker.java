package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.Ranking.Scored;
import dev.portrait.tags.rank.TopList;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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

  private final List<String> ids;
  private final ToIntFunction<String> indexes;
  private final SourceModels models;
  private final RankerSettings settings;
  private final Deque<Ranker> idle = new ConcurrentLinkedDeque<>();
  private final Deque<Ranker> idleForVisits = new ConcurrentLinkedDeque<>();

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

  public RankerSettings settings() {
    return settings;
  }

  /** How many ids the model has. */
  public int items() {
    return ids.size();
  }

  /** An id's index, or -1. */
  public int indexOf(String id) {
    return indexes.applyAsInt(id);
  }

  /** The ids by which to read one user's history. */
  public UserIds userIds() {
    return new UserIds(ids, indexes);
  }

  /** The catalogue's products that no user had met at the last run. */
  public List<String> newProducts() {
    return IntStream.range(0, ids.size()).filter(models::isNew).mapToObj(ids::get).toList();
  }

  /** Of some of the model's indexes, the allowed ids with the most users, and their numbers. */
  public List<Scored> popular(IntStream items, Predicate<String> allowed, int length) {
    float[] users = models.stats.users();
    TopList best = new TopList(length);
    items.forEach(
        item -> {
          if (users[item] > 0 && users[item] >= best.threshold() && allowed.test(ids.get(item))) {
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

  /** The list that the batch makes of the same history. */
  public Entries rank(NamedHistory user) {
    return settings.goal().hasList(user.history())
        ? best(user, false, settings.goal().allowed(user.history()), settings.length())
        : Entries.NONE;
  }

  /** The best of what the sources propose among the allowed indexes. */
  public Entries best(NamedHistory user, boolean visit, IntPredicate allowed, int length) {
    return list(user, visit, ranker -> ranker.rank(user.history(), allowed, length));
  }

  /** The best of these indexes, which must differ. Each one is scored. */
  public Entries bestAmong(NamedHistory user, boolean visit, int[] items, int length) {
    return list(user, visit, ranker -> ranker.rankAmong(user.history(), items, length));
  }

  private Entries list(NamedHistory user, boolean visit, Function<Ranker, Ranker.Ranked> ranking) {
    Deque<Ranker> pool = visit ? idleForVisits : idle;
    Ranker ranker =
        Objects.requireNonNullElseGet(
            pool.poll(), () -> visit ? settings.visitRanker(models) : settings.ranker(models));
    Ranker.Ranked ranked = ranking.apply(ranker);
    pool.push(ranker);
    return new Entries(scored(ranked.list(), user.ids()::id), ranked.reasons());
  }
}
