package dev.portrait.hbase.ranker.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.hbase.live.internal.NeighboursCodec;
import dev.portrait.hbase.live.internal.RankerCodec;
import dev.portrait.tags.live.FoldIn;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.LiveRanker;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.SourceModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** Loads a model's ranker from the state table. */
public final class PublishedRanker {
  private PublishedRanker() {}

  /** Takes the run that each column comes from. */
  public static Optional<LiveRanker> load(
      Schema schema, String model, Map<Column, String> sources, BatchFacts facts)
      throws IOException {
    Optional<ModelCells.Published> als =
        has(model, sources) ? ModelCells.read(schema, model) : Optional.empty();
    if (als.isEmpty()) {
      return Optional.empty();
    }
    ModelCells.Published found = als.get();
    return load(
        schema,
        model,
        sources,
        facts,
        found,
        new FoldIn(found.ids(), found.items(), found.objective()));
  }

  /** Whether the run that made the users' lists has made a ranker too. */
  private static boolean has(String model, Map<Column, String> sources) {
    String run = sources.get(RankerColumns.ranker(model));
    return run != null && run.equals(sources.get(Columns.top(model)));
  }

  /** Without its neighbours and factors. */
  public static Optional<RankerSettings> settings(
      Schema schema, String model, Map<Column, String> sources, BatchFacts facts)
      throws IOException {
    Optional<String> cell =
        has(model, sources)
            ? new RowStore(schema, TableKind.STATE)
                .get(RankerColumns.rankerRow(model))
                .flatMap(row -> row.value(RankerColumns.ranker(model)))
            : Optional.empty();
    return cell.isEmpty()
        ? Optional.empty()
        : Optional.of(RankerCodec.decode(cell.get(), model, facts.rule()));
  }

  /** Empty if there is none, or if its rows are from different publishes. */
  public static Optional<LiveRanker> load(
      Schema schema,
      String model,
      Map<Column, String> sources,
      BatchFacts facts,
      ModelCells.Published als,
      FoldIn foldIn)
      throws IOException {
    if (!has(model, sources)) {
      return Optional.empty();
    }
    Scan scan =
        RowStore.scanOf(List.of(RankerColumns.ranker(model), RankerColumns.neighbours(model)), true)
            .setStartStopRowForPrefixScan(Bytes.toBytes(RankerColumns.rankerRow(model)));
    try (Table table = schema.open(TableKind.STATE);
        ResultScanner rows = table.getScanner(scan)) {
      Result first = rows.next();
      Result row = rows.next();
      if (row == null || !Bytes.toString(first.getRow()).equals(RankerColumns.rankerRow(model))) {
        return Optional.empty();
      }
      int items = Math.max(NeighboursCodec.head(row.value()).all(), als.ids().size());
      ItemNeighbours neighbours = ItemNeighbours.ofSize(items);
      List<String> ids = new ArrayList<>();
      int read = 0;
      for (; row != null; row = rows.next()) {
        read += NeighboursCodec.head(row.value()).count();
        if (read > items
            || row.rawCells()[0].getTimestamp() != first.rawCells()[0].getTimestamp()) {
          return Optional.empty();
        }
        NeighboursCodec.decode(
            row.value(), 0, neighbours, items == als.ids().size() ? same -> {} : ids::add);
      }
      return read < items
          ? Optional.empty()
          : of(
              RankerCodec.decode(Bytes.toString(first.value()), model, facts.rule()),
              neighbours,
              ids,
              als,
              foldIn);
    }
  }

  /** Takes no ids where the ranker has just those of the factors. */
  private static Optional<LiveRanker> of(
      RankerSettings settings,
      ItemNeighbours neighbours,
      List<String> ids,
      ModelCells.Published als,
      FoldIn foldIn) {
    Map<String, Integer> byId = new HashMap<>();
    ids.forEach(id -> byId.put(id, byId.size()));
    ToIntFunction<String> indexes =
        ids.isEmpty() ? foldIn::indexOf : id -> byId.getOrDefault(id, -1);
    int[] items = als.ids().stream().mapToInt(indexes).toArray();
    if (Arrays.stream(items).anyMatch(item -> item < 0)) {
      return Optional.empty();
    }
    return Optional.of(
        new LiveRanker(
            ids.isEmpty() ? als.ids() : ids,
            indexes,
            new SourceModels(
                settings.view().span(),
                neighbours,
                new SourceModels.Als(als.items(), foldIn.fixed(), foldIn.index(), items)),
            settings));
  }
}
