package dev.portrait.hbase.history.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.hbase.live.internal.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.hadoop.hbase.client.Result;
import org.jspecify.annotations.Nullable;

/** One user's cells of a batch, from a run's files or from the state table. */
public interface BatchCells {
  /** Null if the user has none. */
  byte @Nullable [] get(Column column);

  static BatchCells of(Result row) {
    return column -> row.getValue(column.familyBytes(), column.qualifierBytes());
  }

  /** The times of a model's counts, in whichever version they were stored. */
  default Timeline timeline(String model) throws StoreException {
    byte[] cell = get(Timeline.column(model));
    cell = cell == null ? get(Timeline.columnOfVersion1(model)) : cell;
    return cell == null ? new Timeline(0) : Timeline.decode(cell, model);
  }

  /** The ids of a model's counts, by their places. */
  default List<String> ids(String model) {
    List<String> ids = new ArrayList<>();
    byte[] cell = get(CountsCell.column(model));
    CountsCodec.Pair pair = new CountsCodec.Pair();
    for (int at = 0; cell != null && at < cell.length; ) {
      at = pair.read(cell, at);
      ids.add(new String(cell, pair.idFrom(), pair.idLength(), UTF_8));
    }
    return ids;
  }

  /** The entries of a model's timeline, with the ids of these models for the three dimensions. */
  default List<Interaction> interactions(String model, List<String> dimensions)
      throws StoreException {
    Timeline timeline = timeline(model);
    List<List<String>> ids = dimensions.stream().map(this::ids).toList();
    List<Interaction> all = new ArrayList<>();
    String[] named = new String[Timeline.DIMENSIONS];
    for (int entry = 0; entry < timeline.size(); entry++) {
      Timeline.Details line = timeline.details(entry);
      for (int dimension = 0; dimension < named.length; dimension++) {
        int place = timeline.place(entry, dimension);
        named[dimension] = place < 0 ? "" : ids.get(dimension).get(place);
      }
      all.add(
          new Interaction(
              timeline.millis(entry),
              Interaction.Type.of(timeline.type(entry)),
              named[Timeline.PRODUCT],
              named[0] + line.category(),
              named[1] + line.brand(),
              line.value(),
              line.order()));
    }
    return all;
  }

  default List<Interaction> orderLines() throws StoreException {
    return interactions(
        ItemKeys.PURCHASE, Collections.nCopies(Timeline.DIMENSIONS, ItemKeys.PURCHASE));
  }
}
