package dev.portrait.hbase;

import dev.portrait.tags.cold.ColdStart;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads the lists of the item table. A list that was never published is empty. */
public final class ItemLists {
  private final RowStore rows;

  public ItemLists(Schema schema) {
    rows = new RowStore(schema, TableKind.ITEM);
  }

  /** The ranking in one of the rows that {@link ItemKeys} names. */
  public List<Ranking.Scored> ranking(String key) throws IOException {
    return list(rows.get(key), Columns.ranking(key));
  }

  /** An item's neighbours by {@code als}, {@code cooccurrence} or {@code content}. */
  public List<Ranking.Scored> similar(String kind, String id, String method) throws IOException {
    return list(rows.get(ItemKeys.of(kind, id)), Columns.similar(kind, method));
  }

  /**
   * What an interest suggests: the products with that category or tag; for the other kinds that
   * very id, then those that co-occur with it.
   */
  public List<Ranking.Scored> interest(String kind, String interest) throws IOException {
    if (kind.equals(ItemKeys.PRODUCT)) {
      return ranking(ItemKeys.interest(interest));
    }
    List<Ranking.Scored> list = new ArrayList<>(similar(kind, interest, "cooccurrence"));
    if (!list.isEmpty()
        || ranking(ItemKeys.popular(kind)).stream()
            .anyMatch(entry -> entry.id().equals(interest))) {
      list.add(0, new Ranking.Scored(interest, 1));
    }
    return list;
  }

  /** A list for a user without history. An unknown interest adds nothing. */
  public List<ColdStart.Pick> coldStart(
      String kind, List<String> interests, Predicate<String> allowed, int length)
      throws IOException {
    Map<String, List<Ranking.Scored>> byInterest = new LinkedHashMap<>();
    for (String interest : interests) {
      byInterest.put(interest.strip(), interest(kind, interest.strip()));
    }
    return ColdStart.mix(byInterest, ranking(ItemKeys.popular(kind)), allowed, length);
  }

  private static List<Ranking.Scored> list(Optional<StoredRow> row, Column column) {
    List<String> ids = ListCell.split(row.flatMap(found -> found.value(column)).orElse(""));
    List<String> scores =
        ListCell.split(row.flatMap(found -> found.value(column.scores())).orElse(""));
    return IntStream.range(0, Math.min(ids.size(), scores.size()))
        .mapToObj(i -> new Ranking.Scored(ids.get(i), Double.parseDouble(scores.get(i))))
        .toList();
  }
}
