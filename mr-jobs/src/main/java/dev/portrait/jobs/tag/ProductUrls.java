package dev.portrait.jobs.tag;

import dev.portrait.ingest.urls.internal.ShopUrls;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.Settings;
import dev.portrait.settings.TagKeys;
import java.util.regex.Pattern;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Finds the product of each URL that a mapper reads. */
final class ProductUrls {
  private static final String PATTERN_ONLY = "pattern";

  private enum Count {
    BY_PATTERN,
    BY_SHOP_SYSTEM
  }

  /** Whether the usual shop systems' URLs count beside those of the pattern. */
  record Choice(Settings settings) implements Convention {
    @Override
    public String guess() {
      return settings.given().containsKey(TagKeys.PRODUCT_PATTERN.key()) ? PATTERN_ONLY : "";
    }

    @Override
    public String settle(StageContext context, Counters counters) {
      long byPattern = counters.findCounter(Count.BY_PATTERN).getValue();
      long others = counters.findCounter(Count.BY_SHOP_SYSTEM).getValue();
      String setting = TagKeys.PRODUCT_PATTERN.key();
      if (byPattern + others == 0) {
        context.note(
            "no URL of --visits is a product's by "
                + setting
                + "="
                + settings.text(TagKeys.PRODUCT_PATTERN)
                + (guess().isEmpty() ? ", nor in a usual shop system's form" : "")
                + "; set it to an expression whose first group is the product's id");
      }
      // Where the site follows the pattern, /product/list is some other page.
      if (others > 0 && byPattern * 4 >= others) {
        return PATTERN_ONLY;
      }
      if (others > 0) {
        context.note(
            "found products in the usual shop systems' URLs, such as /products/ID; "
                + setting
                + " overrides that");
      }
      return guess();
    }
  }

  private final Pattern pattern;
  private final boolean patternOnly;
  private final Counter byPattern;
  private final Counter byShopSystem;

  ProductUrls(TaskInputOutputContext<?, ?, ?, ?> task) {
    this.pattern = new Settings(task.getConfiguration()).get(TagKeys.PRODUCT_PATTERN);
    this.patternOnly = PATTERN_ONLY.equals(task.getConfiguration().get(Convention.KEY));
    this.byPattern = task.getCounter(Count.BY_PATTERN);
    this.byShopSystem = task.getCounter(Count.BY_SHOP_SYSTEM);
  }

  /** Empty for any other page. */
  String product(String url) {
    String id = ShopUrls.product(url, pattern);
    byPattern.increment(id.isEmpty() ? 0 : 1);
    if (id.isEmpty() && !patternOnly) {
      id = ShopUrls.product(url);
      byShopSystem.increment(id.isEmpty() ? 0 : 1);
    }
    return id;
  }
}
