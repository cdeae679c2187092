package dev.portrait.stream;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ItemLists;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.BatchRows;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.live.ProductRecs;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a consumer holds in memory of the last finished publish.
 *
 * @param timestamp of that publish; 0 if there has been none
 */
record BatchSnapshot(
    long timestamp,
    String run,
    BatchFacts facts,
    Map<Model, LiveLists> models,
    ProductRecs.Similar similar,
    BatchRows rows) {
  /** The models of the behaviour log. */
  private static final List<Model> MODELS = List.of(Model.CATE, Model.BRAND, Model.ITEM);

  static BatchSnapshot load(Schema schema, Settings settings, long timestamp) throws IOException {
    PublishLog log = new PublishLog(schema);
    Map<Column, String> sources = log.sources();
    Map<Model, LiveLists> models = new EnumMap<>(Model.class);
    BatchFacts facts =
        BatchFacts.read(schema)
            .orElseGet(
                () -> new BatchFacts(settings.scoreRule(), List.of(), Long.MIN_VALUE, List.of()));
    for (String key : RankerColumns.MODELS) {
      Model model = Model.named(key);
      // A model that never had a list has no cells to remove, which would slow every write.
      if (model.hasFavourites() || sources.containsKey(Columns.top(key))) {
        models.put(model, LiveLists.load(schema, settings, model, sources, facts));
      }
    }

    List<String> scoringRuns =
        MODELS.stream()
            .map(model -> sources.get(Columns.favourites(model.key())))
            .filter(Objects::nonNull)
            .toList();
    if (!scoringRuns.isEmpty()
        && !scoringRuns.contains(sources.getOrDefault(BatchFacts.COLUMN, ""))) {
      throw new UsageException(
          "the last run was published with "
              + LiveKeys.ENABLED.key()
              + "=false, so there are no counts to add events to; run it again without that");
    }
    return new BatchSnapshot(
        timestamp,
        log.lastRun().map(PublishLog.LastRun::id).orElse("none"),
        facts,
        models,
        similar(schema, settings.get(LiveKeys.SIMILARITY)),
        new BatchRows());
  }

  private static ProductRecs.Similar similar(Schema schema, String method) throws IOException {
    ItemLists lists = new ItemLists(schema);
    return schema.exists(TableKind.ITEM)
        ? product -> lists.similarities(ItemKeys.PRODUCT, product, method)
        : product -> Map.of();
  }
}
