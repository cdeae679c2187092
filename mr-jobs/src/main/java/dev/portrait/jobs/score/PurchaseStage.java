package dev.portrait.jobs.score;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.TableKind;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.jobs.score.internal.OrderMoney;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;

/**
 * Writes each customer's history of orders, and scores their products for the {@code purchase}
 * model. It also publishes the best sellers, and each product's name and number of buyers; in those
 * a guest's order counts as a buyer.
 */
record PurchaseStage(BehaviorLog orders, Settings settings, boolean accounts) implements Stage {
  private static final Model MODEL = Model.PURCHASE;

  @Override
  public String name() {
    return MODEL.scoreStage();
  }

  @Override
  public List<String> needs() {
    return List.of();
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = orders.recipe(settings);
    recipe.putAll(settings.texts(Keys.WEIGHT_BUY, Keys.SCORE_CAP, Keys.RANKING_N));
    recipe.put("timelines", String.valueOf(settings.ranks(MODEL)));
    recipe.putAll(settings.texts(LiveKeys.ENABLED));
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    List<Model> models = orders.files().has(Field.PRODUCT) ? List.of(MODEL) : List.of();
    OrderMoney money = new OrderMoney(orders.files());
    MoneyRule guess = settled(money, new OrderCounts());
    Counters counters = score(context, models, guess);
    MoneyRule rule = settled(money, OrderMoney.read(context));
    if (!rule.equals(guess)) {
      context.folders().delete(context.output());
      counters = score(context, models, rule);
    }
    ConsumerStateWriter.finish(context, InputKind.ORDERS, models, counters);
    if (feedsServer()) {
      ConsumerStateWriter.claim(context, InputKind.ORDERS, List.of(MODEL));
    }
    if (!models.isEmpty()) {
      writeProducts(context, new Path(context.output(), MODEL.key()));
    }
  }

  /** Money that can be read in two ways stops the tags, which say why; lists need none. */
  private static MoneyRule settled(OrderMoney money, OrderCounts counts) {
    try {
      return money.reading(counts).rule();
    } catch (InputException ambiguous) {
      return new MoneyRule(MoneyRule.Amounts.LINE, MoneyRule.Discounts.LINE, false);
    }
  }

  private Counters score(StageContext context, List<Model> models, MoneyRule rule)
      throws IOException {
    return orders.shuffle(
        context,
        name(),
        ScoreReducer.class,
        job -> {
          ConsumerStateWriter.applyTo(job, models, feedsServer());
          OrderMoney.applyTo(job, rule);
        },
        accounts);
  }

  /** Whether each customer's history is published. */
  private boolean feedsServer() {
    return settings.get(LiveKeys.ENABLED) && orders.holdout().equals(Holdout.NONE);
  }

  private void writeProducts(StageContext context, Path scores) throws IOException {
    IdTable products = GuestScores.allItems(context.folders(), scores);
    int[] buyers = GuestScores.buyers(context.folders(), scores, products);
    Map<String, String> names = ProductNames.commonest(context);
    Column name = Product.soldName();
    Column count = Product.buyers();
    Ranking best = new Ranking(settings.get(Keys.RANKING_N));
    try (CellFiles cells = new CellFiles(context, TableKind.ITEM)) {
      for (int product = 0; product < products.size(); product++) {
        String id = products.id(product);
        Optional.ofNullable(names.get(id)).ifPresent(found -> cells.put(name, found));
        cells.put(count, String.valueOf(buyers[product]));
        cells.endRow(ItemKeys.of(MODEL.key(), id));
        best.offer(id, buyers[product]);
      }
      cells.writeRanking(ItemKeys.popular(MODEL.key()), best);
    }
    context.reportColumn(name);
    context.reportColumn(count);
    CellFiles.claimList(context, Columns.ranking(ItemKeys.popular(MODEL.key())));
  }
}
