package dev.portrait.hbase.audience.internal;

import com.google.common.collect.Sets;
import dev.portrait.hbase.AudienceIndex;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.history.internal.Histories;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.hbase.live.EventCells;
import dev.portrait.tags.audience.internal.EventBlock;
import dev.portrait.tags.audience.internal.EventFilter;
import dev.portrait.tags.audience.internal.EventQuery;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * Finds the users whose number of some events is remarkable. It reads the batch's histories from
 * the index where there is one, and then the whole history of each user who has sent such an event.
 */
final class EventCounts {
  private final EventFilter filter;
  private final List<EventFilter> cuts;
  private final IntPredicate remarkable;
  private final Set<String> users = new HashSet<>();
  private final Set<String> incomplete = new HashSet<>();

  /** A user without such events is never remarkable. */
  EventCounts(EventFilter filter, IntPredicate remarkable) {
    this.filter = filter;
    this.remarkable = remarkable;
    List<String> kinds =
        switch (EventQuery.Type.valueOf(filter.kind())) {
          case PV, FAV, CART -> List.of(EventBlocks.LOG_CUT);
          case BUY -> List.of(EventBlocks.LOG_CUT, EventBlocks.ORDERS_CUT);
          case RETURN -> List.of(EventBlocks.ORDERS_CUT);
          case RATE -> List.of();
        };
    cuts =
        kinds.stream()
            .map(kind -> new EventFilter(kind, filter.from(), Long.MAX_VALUE, List.of()))
            .toList();
  }

  Set<String> users() {
    return users;
  }

  /** The users whose history has lost events that the filter might have let pass. */
  int incomplete() {
    return incomplete.size();
  }

  EventCounts ofEveryone(Schema schema) throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      return this;
    }
    Set<String> columns = EventBlock.columnsOf(filter);
    cuts.forEach(cut -> columns.addAll(EventBlock.columnsOf(cut)));
    if (!new AudienceIndex(schema).readEvents(columns, this::add)) {
      users.clear();
      incomplete.clear();
      EventBlocks blocks = new EventBlocks(this::add);
      try (Table state = schema.open(TableKind.STATE);
          ResultScanner rows = state.getScanner(EventBlocks.scanOfBatch())) {
        for (Result row = rows.next(); row != null; row = rows.next()) {
          blocks.add(row);
        }
      }
      blocks.flush();
    }
    return of(new Histories(schema), senders(schema));
  }

  /** Counts again for these users, or their members, with the events since the batch. */
  EventCounts of(Histories histories, Set<String> ids) throws IOException {
    Map<String, String> members = histories.membersOf(ids);
    Set<String> own = new TreeSet<>(members.values());
    own.addAll(Sets.difference(ids, members.keySet()));
    users.removeAll(ids);
    users.removeAll(own);
    EventBlocks blocks = new EventBlocks(this::add);
    histories.forEach(own, true, blocks::add);
    blocks.flush();
    return this;
  }

  /** The ids under which an event is stored that passes, whether or not a batch has counted it. */
  private Set<String> senders(Schema schema) throws IOException {
    Set<String> senders = new HashSet<>();
    try (Table state = schema.open(TableKind.STATE);
        ResultScanner rows =
            state.getScanner(EventCells.scanAll().withStartRow(EventBlocks.FIRST_USER))) {
      for (Result row = rows.next(); row != null; row = rows.next()) {
        if (EventCells.in(row).stream().map(Interaction::of).anyMatch(this::passes)) {
          senders.add(Bytes.toString(row.getRow()));
        }
      }
    }
    return senders;
  }

  private boolean passes(Interaction event) {
    return filter.passes(
        EventBlocks.kindOf(event),
        event.timeMillis(),
        event.product(),
        event.category(),
        event.brand());
  }

  private void add(EventBlock block, List<String> ids) {
    collect(block.count(filter), remarkable, ids, users);
    cuts.forEach(cut -> collect(block.count(cut), any -> true, ids, incomplete));
  }

  private static void collect(
      int[] counts, IntPredicate wanted, List<String> ids, Set<String> into) {
    Map<Integer, Boolean> verdicts = new HashMap<>();
    for (int place = 0; place < counts.length; place++) {
      if (counts[place] > 0 && verdicts.computeIfAbsent(counts[place], wanted::test)) {
        into.add(ids.get(place));
      }
    }
  }
}
