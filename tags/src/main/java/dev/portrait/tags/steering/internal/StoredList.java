package dev.portrait.tags.steering.internal;

import dev.portrait.tags.rank.Ranking;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A published list of products, which has an end. Others follow it, without scores, for the places
 * that a filter has freed.
 *
 * @param others in their order; they may repeat the entries
 */
public record StoredList(List<Ranking.Scored> entries, Supplier<Stream<String>> others)
    implements ListRules.Source<StoredList.Item> {
  /** A product, with its score if the published list has it. */
  public record Item(String id, @Nullable Double score) {}

  @Override
  public String idOf(Item entry) {
    return entry.id;
  }

  @Override
  public List<Item> first(Predicate<String> allowed, int depth) {
    Map<String, Item> list = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> allowed.test(entry.id()))
        .limit(depth)
        .forEach(entry -> list.put(entry.id(), new Item(entry.id(), entry.score())));
    if (list.size() < depth) {
      others
          .get()
          .filter(id -> !list.containsKey(id) && allowed.test(id))
          .limit(depth - list.size())
          .forEachOrdered(id -> list.put(id, new Item(id, null)));
    }
    return List.copyOf(list.values());
  }

  @Override
  public Optional<Item> entryFor(String id) {
    return Optional.of(new Item(id, null));
  }
}
