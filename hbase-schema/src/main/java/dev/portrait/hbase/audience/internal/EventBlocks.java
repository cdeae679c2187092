package dev.portrait.hbase.audience.internal;

import com.google.common.collect.Maps;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.history.internal.BatchCells;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.tags.audience.internal.EventBlock;
import dev.portrait.tags.audience.internal.EventQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.util.Bytes;

/** Gathers users' histories into blocks. */
public final class EventBlocks {
  /** Receives a block with the ids of its users. */
  public interface Sink {
    void accept(EventBlock block, List<String> users) throws IOException;
  }

  /** The state table's columns of which a block is made. */
  public static final List<Column> COLUMNS =
      Stream.concat(
              Stream.of(Timeline.BEHAVIOR, Timeline.ORDERS, RatingsCell.COLUMN),
              Stream.concat(EventCodec.IDS.stream(), Stream.of(ItemKeys.PURCHASE))
                  .map(CountsCell::column))
          .toList();

  private static final Map<Column, String> NAMES = Maps.toMap(COLUMNS, Column::name);

  /** The state table's rows before this are its own. */
  static final byte[] FIRST_USER = {2};

  /** Kinds of event that mark the newest of a user's events that a history no longer holds. */
  static final String LOG_CUT = "cut";

  static final String ORDERS_CUT = "orders_cut";

  private final Sink sink;
  private EventBlock.Builder builder = new EventBlock.Builder();
  private List<String> users = new ArrayList<>();

  public EventBlocks(Sink sink) {
    this.sink = sink;
  }

  /** Finds in the state table what the last runs have published of each user's history. */
  public static Scan scanOfBatch() {
    return RowStore.scanOf(COLUMNS, true).withStartRow(FIRST_USER);
  }

  /** Takes a row of {@link #scanOfBatch}. */
  public void add(Result row) throws IOException {
    add(Bytes.toString(row.getRow()), History.of(BatchCells.of(row)));
  }

  /** Takes a row that is about to be published in the state table, by its columns' names. */
  public void add(byte[] row, Map<String, byte[]> cells) throws IOException {
    if (Bytes.compareTo(row, FIRST_USER) >= 0
        && !Collections.disjoint(cells.keySet(), NAMES.values())) {
      add(Bytes.toString(row), History.of(column -> cells.get(NAMES.getOrDefault(column, ""))));
    }
  }

  void add(String user, History history) throws IOException {
    Map<String, List<Interaction>> orders = new LinkedHashMap<>();
    for (Interaction event : history.interactions()) {
      if (event.type() == Interaction.Type.ORDER || event.type() == Interaction.Type.RETURN) {
        orders
            .computeIfAbsent(
                event.type()
                    + (event.order().isEmpty() ? "@" + event.timeMillis() : "#" + event.order()),
                first -> new ArrayList<>())
            .add(event);
      } else {
        builder.startOccasion();
        add(event);
      }
    }
    for (List<Interaction> lines : orders.values()) {
      builder.startOccasion();
      lines.forEach(this::add);
    }
    markCut(LOG_CUT, history.completeFrom(ItemColumns.ITEM));
    markCut(ORDERS_CUT, history.completeFrom(ItemKeys.PURCHASE));
    builder.endUser(user);
    users.add(user);
    if (builder.isFull()) {
      flush();
    }
  }

  private void add(Interaction event) {
    builder.add(
        kindOf(event), event.timeMillis(), event.product(), event.category(), event.brand());
  }

  private void markCut(String kind, long completeFrom) {
    if (completeFrom > 0) {
      builder.add(kind, completeFrom - 1, "", "", "");
    }
  }

  static String kindOf(Interaction event) {
    return switch (event.type()) {
      case PV -> EventQuery.Type.PV.name();
      case FAV -> EventQuery.Type.FAV.name();
      case CART -> EventQuery.Type.CART.name();
      case BUY, ORDER -> EventQuery.Type.BUY.name();
      case RETURN -> EventQuery.Type.RETURN.name();
      case RATING -> EventQuery.Type.RATE.name();
    };
  }

  /** Passes on the block, unless it is empty, and starts the next. */
  public void flush() throws IOException {
    if (!users.isEmpty()) {
      sink.accept(builder.build(), users);
    }
    builder = new EventBlock.Builder();
    users = new ArrayList<>();
  }
}
