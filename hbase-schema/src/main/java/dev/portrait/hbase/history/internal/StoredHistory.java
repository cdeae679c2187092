package dev.portrait.hbase.history.internal;

import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.EventCells;
import dev.portrait.hbase.live.LiveStore;
import dev.portrait.hbase.live.RecentEvents;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * Gets a {@link History} from the state table.
 *
 * <p>An alias has batch cells of its own only if the last run did not know of it, and then they add
 * to the member's. Its stored events stay in its row. One counts unless a batch has counted it
 * under any of the ids, and once if it is stored under several.
 */
public final class StoredHistory {
  /** Until a log is published, this rule only shows what was seen; a ranker has its own. */
  public static final BatchFacts NO_LOG =
      new BatchFacts(new ScoreRule(1, 1, 1, 1, 1), List.of(), Long.MIN_VALUE, List.of());

  private StoredHistory() {}

  public static History read(Schema schema, String user, List<String> aliases, BatchFacts facts)
      throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      return History.NONE;
    }
    List<Result> rows = new ArrayList<>();
    try (Table table = schema.open(TableKind.STATE)) {
      rows.add(table.get(get(user)));
      if (!aliases.isEmpty()) {
        rows.addAll(List.of(table.get(aliases.stream().map(StoredHistory::get).toList())));
      }
    }
    return of(rows, facts);
  }

  static Get get(String user) {
    return new Get(Bytes.toBytes(user)).setMaxResultsPerColumnFamily(LiveStore.MOST_EVENTS);
  }

  /** The first row is the user's own, and the others their aliases'. */
  public static History of(List<Result> rows, BatchFacts facts) throws StoreException {
    List<BatchCells> cells = rows.stream().map(BatchCells::of).toList();
    List<Optional<RecentEvents>> counted =
        cells.stream()
            .map(row -> Optional.ofNullable(row.get(RecentEvents.COLUMN)).map(RecentEvents::decode))
            .toList();
    Set<Interaction> fresh = new LinkedHashSet<>();
    Set<Interaction> lines = new LinkedHashSet<>();
    List<Rating> streamed = new ArrayList<>();
    boolean active = false;
    for (int row = 0; row < rows.size(); row++) {
      active |=
          row > 0
              && !rows.get(row).isEmpty()
              && !rows.get(row).getFamilyMap(RecentEvents.COLUMN.familyBytes()).isEmpty();
      long from =
          counted
              .get(row)
              .or(() -> counted.get(0))
              .map(recent -> Math.max(facts.fromMillis(), recent.fromSecond() * 1000))
              .orElse(facts.fromMillis());
      for (Event event : EventCells.in(rows.get(row))) {
        if (event instanceof Event.Rated rated) {
          streamed.add(rated.rating());
        } else if (event instanceof Event.Ordered) {
          lines.add(Interaction.of(event));
        } else if (event instanceof Event.Behavior did && did.timeMillis() >= from) {
          active = true;
          if (!isCounted(did.fingerprint(facts.columns()), counted)) {
            fresh.add(Interaction.of(did));
          }
        }
      }
    }
    active |= !lines.isEmpty() || !streamed.isEmpty();
    List<Interaction> all = new ArrayList<>(fresh);
    all.addAll(uncounted(lines, cells, facts));
    all.sort(Interaction.BY_TIME);
    return new History(cells, all, streamed, active);
  }

  private static boolean isCounted(int fingerprint, List<Optional<RecentEvents>> counted) {
    for (Optional<RecentEvents> recent : counted) {
      if (recent.isPresent() && recent.get().contains(fingerprint)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The lines of orders that no batch has, with those of one product in one order added up. An
   * export may date an order otherwise, so it is known by its id.
   */
  private static Collection<Interaction> uncounted(
      Set<Interaction> lines, List<BatchCells> rows, BatchFacts facts) throws StoreException {
    Set<List<Object>> known = new HashSet<>();
    long from = facts.fromMillis();
    for (int row = 0; row < rows.size() && !lines.isEmpty(); row++) {
      from = Math.max(from, rows.get(row).timeline(ItemKeys.PURCHASE).from());
      for (Interaction line : rows.get(row).orderLines()) {
        known.add(List.of(line.type(), line.order()));
        known.add(List.of(line.type(), line.order(), line.product(), line.timeMillis()));
      }
    }
    Map<Interaction, Interaction> sums = new LinkedHashMap<>();
    for (Interaction line : lines) {
      boolean byId = !line.order().isEmpty() && known.contains(List.of(line.type(), line.order()));
      if (line.timeMillis() >= from
          && !byId
          && !known.contains(List.of(line.type(), "", line.product(), line.timeMillis()))) {
        sums.merge(
            line.withValue(0), line, (one, other) -> one.withValue(one.value() + other.value()));
      }
    }
    return sums.values();
  }
}
