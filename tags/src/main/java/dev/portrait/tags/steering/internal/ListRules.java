package dev.portrait.tags.steering.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that the shop and the caller have said about one list of products.
 *
 * @param allowed what is in stock, not withdrawn or excluded, and passes the caller's filter
 * @param moves the boosts and pins that hold for this list
 * @param perCategory 0 for no limit
 */
public record ListRules(
    ProductFacts products, Predicate<String> allowed, List<Move> moves, int perCategory) {
  /** A boost or a pin looks at so many entries, or at twice the list's length. */
  private static final int DEPTH = 100;

  /** A rule, with what it selects. */
  public record Move(Rule rule, ProductFacts.Selection selection) {}

  /** An entry, with the rule that moved it if one did. */
  public record Placed<E>(E entry, @Nullable String rule) {}

  /** A list before any rule. */
  public interface Source<E> {
    String idOf(E entry);

    /** Its first allowed entries; fewer than {@code depth} only if it has no more. */
    List<E> first(Predicate<String> allowed, int depth) throws IOException;

    /** An entry for a product that is pinned, unless the list cannot hold that. */
    Optional<E> entryFor(String id) throws IOException;
  }

  /** The same with one more condition. */
  public ListRules only(Predicate<String> condition) {
    return new ListRules(products, allowed.and(condition), moves, perCategory);
  }

  /**
   * The list as it is to be shown. It is short only if the source has no more that may be in it.
   */
  public <E> List<Placed<E>> apply(Source<E> source, int length) throws IOException {
    int depth = moves.isEmpty() && perCategory == 0 ? length : Math.max(DEPTH, 2 * length);
    List<E> found = source.first(allowed, depth);
    List<Placed<E>> candidates = boosted(source, found);
    CategoryCap cap = new CategoryCap(products, perCategory);
    Set<String> taken = new HashSet<>();
    Predicate<String> fits = id -> !taken.contains(id) && allowed.test(id) && cap.hasRoomFor(id);
    Consumer<E> take =
        entry -> {
          taken.add(source.idOf(entry));
          cap.add(source.idOf(entry));
        };
    SortedMap<Integer, Placed<E>> pinned = pins(source, candidates, length, fits, take);
    List<Placed<E>> list = new ArrayList<>();
    while (true) {
      int before = taken.size();
      for (Placed<E> next : candidates) {
        if (taken.size() < length && fits.test(source.idOf(next.entry))) {
          take.accept(next.entry);
          list.add(next);
        }
      }
      if (taken.size() == length
          || found.size() < depth
          || (taken.size() == before && before > pinned.size())) {
        break;
      }
      found = source.first(fits, depth);
      candidates = boosted(source, found);
    }
    pinned.forEach((place, entry) -> list.add(Math.min(place - 1, list.size()), entry));
    return list;
  }

  /** Places are divided, and not scores multiplied, since one list has scores on several scales. */
  private <E> List<Placed<E>> boosted(Source<E> source, List<E> entries) {
    record Weighed<T>(T entry, int place, double by, @Nullable String rule) {}
    List<Weighed<E>> order = new ArrayList<>();
    for (E entry : entries) {
      double by = 1;
      String name = null;
      for (Move move : moves) {
        if (move.rule.by() != null && move.selection.test(source.idOf(entry))) {
          by *= move.rule.by();
          name = name == null ? move.rule.name() : name + "," + move.rule.name();
        }
      }
      order.add(new Weighed<>(entry, order.size() + 1, by, name));
    }
    order.sort(
        Comparator.<Weighed<E>>comparingDouble(next -> next.place / next.by)
            .thenComparingDouble(next -> -next.by));
    List<Placed<E>> placed = new ArrayList<>();
    for (Weighed<E> next : order) {
      placed.add(new Placed<>(next.entry, next.place == placed.size() + 1 ? null : next.rule));
    }
    return placed;
  }

  /**
   * One product for each pin: the list's best of those that it selects, or else the most popular.
   */
  private <E> SortedMap<Integer, Placed<E>> pins(
      Source<E> source,
      List<Placed<E>> candidates,
      int length,
      Predicate<String> fits,
      Consumer<E> take)
      throws IOException {
    SortedMap<Integer, Placed<E>> pinned = new TreeMap<>();
    List<Move> pins =
        moves.stream()
            .filter(move -> move.rule.place() != null)
            .sorted(Comparator.comparing(move -> requireNonNull(move.rule.place())))
            .toList();
    for (Move pin : pins) {
      int place =
          Math.max(requireNonNull(pin.rule.place()), pinned.isEmpty() ? 1 : pinned.lastKey() + 1);
      Optional<E> best = place <= length ? best(pin, source, candidates, fits) : Optional.empty();
      if (best.isPresent()) {
        take.accept(best.get());
        pinned.put(place, new Placed<>(best.get(), pin.rule.name()));
      }
    }
    return pinned;
  }

  private static <E> Optional<E> best(
      Move pin, Source<E> source, List<Placed<E>> candidates, Predicate<String> fits)
      throws IOException {
    Predicate<String> wanted = pin.selection.and(fits);
    Optional<E> best =
        candidates.stream()
            .map(Placed::entry)
            .filter(entry -> wanted.test(source.idOf(entry)))
            .findFirst();
    for (int at = 0; best.isEmpty() && at < pin.selection.members().size(); at++) {
      String id = pin.selection.members().get(at);
      best = fits.test(id) ? source.entryFor(id) : best;
    }
    return best;
  }
}
