package dev.portrait.hbase.history.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.EventCells;
import dev.portrait.hbase.live.LiveStore;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.RecentEvents;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * All that the state table has of one user, with what their aliases have done.
 *
 * <p>An alias has batch cells of its own only if the last run did not know of it, and then they add
 * to the member's. Its stored events stay in its row. One counts unless a batch has counted it
 * under any of the ids, and once if it is stored under several.
 */
public record UserState(LiveStore.History behavior, UserRatings ratings) {
  public static final UserState NONE =
      new UserState(
          new LiveStore.History(Result.EMPTY_RESULT, List.of(), false),
          new UserRatings(List.of(), List.of()));

  public static UserState read(Schema schema, String user, List<String> aliases, BatchFacts facts)
      throws IOException {
    return read(schema, user, aliases, facts, UserState::get);
  }

  /** Only the events, the ratings and the counts of products: a small part of a row. */
  public static UserState readProducts(
      Schema schema, String user, List<String> aliases, BatchFacts facts) throws IOException {
    return read(
        schema,
        user,
        aliases,
        facts,
        id -> {
          Get get = get(id).addFamily(Bytes.toBytes("events"));
          Stream.of(
                  RecentEvents.COLUMN,
                  RatingsCell.COLUMN,
                  CountsCell.column(ItemColumns.ITEM),
                  CountsCell.column(ItemKeys.PURCHASE))
              .forEach(column -> get.addColumn(column.familyBytes(), column.qualifierBytes()));
          return get;
        });
  }

  private static UserState read(
      Schema schema,
      String user,
      List<String> aliases,
      BatchFacts facts,
      Function<String, Get> request)
      throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      return NONE;
    }
    List<Result> rows = new ArrayList<>();
    try (Table table = schema.open(TableKind.STATE)) {
      rows.add(table.get(request.apply(user)));
      if (!aliases.isEmpty()) {
        rows.addAll(List.of(table.get(aliases.stream().map(request).toList())));
      }
    }
    return of(user, rows, facts);
  }

  private static Get get(String user) {
    return new Get(Bytes.toBytes(user)).setMaxResultsPerColumnFamily(LiveStore.MOST_EVENTS);
  }

  /** The first row is the user's own. */
  static UserState of(String user, List<Result> rows, BatchFacts facts) throws IOException {
    List<Optional<RecentEvents>> counted =
        rows.stream()
            .map(row -> Optional.ofNullable(value(row, RecentEvents.COLUMN)))
            .map(cell -> cell.map(RecentEvents::decode))
            .toList();
    Set<Event.Behavior> stored = new LinkedHashSet<>();
    List<Rating> streamed = new ArrayList<>();
    boolean aliasInBatch = false;
    for (int row = 0; row < rows.size(); row++) {
      aliasInBatch |= row > 0 && counted.get(row).isPresent();
      long from =
          counted
              .get(row)
              .or(() -> counted.get(0))
              .map(recent -> Math.max(facts.fromMillis(), recent.fromSecond() * 1000))
              .orElse(facts.fromMillis());
      for (Event event : EventCells.in(rows.get(row))) {
        if (event instanceof Event.Rated rated) {
          streamed.add(rated.rating());
        } else if (event instanceof Event.Behavior did && did.timeMillis() >= from) {
          stored.add(
              new Event.Behavior(
                  user, did.timeMillis(), did.btag(), did.cate(), did.brand(), did.item()));
        }
      }
      if (row > 0) {
        streamed.addAll(RatingsCell.decode(value(rows.get(row), RatingsCell.COLUMN)));
      }
    }
    List<Event.Behavior> fresh =
        stored.stream().filter(event -> !isCounted(event, counted, facts)).toList();
    return new UserState(
        new LiveStore.History(
            rows.size() == 1 ? rows.get(0) : MergedCells.of(user, rows, facts.rule()),
            fresh,
            aliasInBatch || !stored.isEmpty()),
        new UserRatings(RatingsCell.decode(value(rows.get(0), RatingsCell.COLUMN)), streamed));
  }

  private static boolean isCounted(
      Event.Behavior event, List<Optional<RecentEvents>> counted, BatchFacts facts) {
    int fingerprint = event.fingerprint(facts.columns());
    return counted.stream()
        .flatMap(Optional::stream)
        .anyMatch(recent -> recent.contains(fingerprint));
  }

  static byte @Nullable [] value(Result row, Column column) {
    return row.getValue(column.familyBytes(), column.qualifierBytes());
  }
}
