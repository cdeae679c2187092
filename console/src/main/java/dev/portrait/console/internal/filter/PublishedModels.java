package dev.portrait.console.internal.filter;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.portrait.console.http.Refusal;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.ranker.internal.PublishedRanker;
import dev.portrait.tags.ranker.internal.LiveRanker;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The rankers of one publish. Each is loaded when a request first needs it, so a server that ranks
 * nothing on request holds none. Shared by threads.
 */
public final class PublishedModels {
  private final Map<Column, String> sources;
  private final BatchFacts facts;
  private final CategoryIndex shelves;
  private final List<String> goals;
  private final Cache<String, Shelf> newProducts = CacheBuilder.newBuilder().build();
  private final Cache<String, Optional<LiveRanker>> rankers = CacheBuilder.newBuilder().build();

  /** Takes the catalogue's products of a category, if the catalogue has categories. */
  public PublishedModels(Schema schema, Optional<Function<String, List<String>>> catalogue)
      throws IOException {
    sources = new PublishLog(schema).sources();
    facts = BatchFacts.read(schema).orElse(StoredHistory.NO_LOG);
    shelves = new CategoryIndex(sources.keySet(), catalogue);
    Set<String> fitted = new HashSet<>();
    for (String model : History.PRODUCT_MODELS) {
      PublishedRanker.settings(schema, model, sources, facts)
          .filter(ranker -> ranker.weights().fitted())
          .ifPresent(ranker -> fitted.add(model));
    }
    goals =
        History.PRODUCT_MODELS.stream()
            .sorted(Comparator.comparing(model -> !fitted.contains(model)))
            .toList();
  }

  /**
   * The models of products, from the one whose list is served to those that stand in for a user who
   * has none of it. Goals that the shop's data could fit come first.
   */
  public List<String> goals(boolean buying) {
    return goals.stream()
        .sorted(Comparator.comparing(model -> buying && !model.equals(ItemKeys.PURCHASE)))
        .toList();
  }

  /** The catalogue's products that nobody had met at the last run. */
  public Shelf newProducts(Schema schema, List<String> models) throws IOException {
    for (String model : models) {
      Optional<LiveRanker> ranker = ranker(schema, model);
      if (ranker.isPresent()) {
        return Loads.get(newProducts, model, () -> new Shelf(ranker.get().newProducts()));
      }
    }
    throw Refusal.badRequest(
        "new=only needs a run with the ranker, on products and their catalogue");
  }

  public BatchFacts facts() {
    return facts;
  }

  public CategoryIndex categoryIndex() {
    return shelves;
  }

  /** Empty if none has been published for the model. */
  public Optional<LiveRanker> ranker(Schema schema, String model) throws IOException {
    return Loads.get(rankers, model, () -> PublishedRanker.load(schema, model, sources, facts));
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
