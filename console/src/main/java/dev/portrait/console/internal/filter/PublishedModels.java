package dev.portrait.console.internal.filter;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.ranker.internal.PublishedRanker;
import dev.portrait.tags.ranker.internal.LiveRanker;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The rankers of one publish. Each is loaded when a request first needs it, so a server that ranks
 * nothing on request holds none. Shared by threads.
 */
public final class PublishedModels {
  /** Until a log is published, streamed events count for no ranker, and only show what was seen. */
  public static final BatchFacts NO_LOG =
      new BatchFacts(new ScoreRule(1, 1, 1, 1, 1), List.of(), Long.MIN_VALUE, List.of());

  private final Map<Column, String> sources;
  private final BatchFacts facts;
  private final CategoryIndex shelves;
  private final Cache<String, Optional<LiveRanker>> rankers = CacheBuilder.newBuilder().build();

  /** Takes the catalogue's products of a category, if the catalogue has categories. */
  public PublishedModels(Schema schema, Optional<Function<String, List<String>>> catalogue)
      throws IOException {
    sources = new PublishLog(schema).sources();
    facts = BatchFacts.read(schema).orElse(NO_LOG);
    shelves = new CategoryIndex(sources.keySet(), catalogue);
  }

  public BatchFacts facts() {
    return facts;
  }

  public CategoryIndex categoryIndex() {
    return shelves;
  }

  /** Empty if none has been published for the model. */
  public Optional<LiveRanker> ranker(Schema schema, String model) throws IOException {
    return Loads.get(rankers, model, () -> PublishedRanker.load(schema, model, sources));
  }

  /** Loads those that an earlier publish had in use, so that no request waits for them. */
  public void loadAs(PublishedModels earlier, Schema schema) throws IOException {
    for (String model : earlier.rankers.asMap().keySet()) {
      var unused = ranker(schema, model);
    }
  }

  /** Whether a model's lists were published without each user's history. */
  public boolean lacksHistories(String model) {
    return has(model)
        && !sources.containsKey(
            model.equals(ItemKeys.PRODUCT) ? RatingsCell.COLUMN : CountsCell.column(model));
  }

  /** Whether a run has published lists of this model. */
  public boolean has(String model) {
    return sources.containsKey(Columns.top(model));
  }
}
