package dev.portrait.settings;

import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.tags.internal.predict.Prediction;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The settings of profile tags. */
public final class TagKeys {
  public static final Setting<Optional<String>> FILE =
      Setting.text(
              "portrait.tags.file",
              "",
              ".+",
              "a path on any Hadoop file system",
              "The catalogue of tags. auto is tags.yaml in the conf folder, or without one the built-in copy.")
          .orAuto();

  public static final Setting<Long> SEED =
      Setting.anyLong(
          "portrait.tags.seed",
          42,
          "Seed of k-means, for tags that are mined from several features.");

  public static final Setting<Integer> HORIZON =
      Setting.whole(
          "portrait.tags.horizon-days",
          30,
          1,
          Prediction.LONGEST_HORIZON,
          "The days that a predicted tag looks ahead, unless it names its own. It needs three times as many of history.");

  private static final String PRODUCT_PAGE = "/product/([^/?#]+?)\\.html";

  public static final Setting<Pattern> PRODUCT_PATTERN =
      new Setting<>(
          "portrait.visits.product-pattern",
          PRODUCT_PAGE,
          "a regular expression with a group",
          "Finds the product id, as its first group, in a visited URL. Other URLs are no error. Unless it is set, the usual shop systems' URLs are known too.",
          text -> {
            Pattern pattern = Pattern.compile(text);
            if (pattern.matcher("").groupCount() == 0) {
              throw new IllegalArgumentException("no group");
            }
            return pattern;
          });

  public static final Setting<String> AMOUNTS =
      Setting.choice(
          MoneyRule.AMOUNTS,
          "What an order line's amount is of: its line, so that amounts add up, or the whole order, so that it counts once.",
          "auto",
          "line",
          "order");
  public static final Setting<String> DISCOUNTS =
      Setting.choice(
          MoneyRule.DISCOUNTS,
          "What a discount is: money off its line, money off the whole order, a rate such as 0.2, or a percentage such as 20.",
          "auto",
          "line",
          "order",
          "rate",
          "percent");
  public static final Setting<Integer> INDEX_FROM =
      Setting.whole(
          "portrait.audience.index-from",
          50_000,
          0,
          Integer.MAX_VALUE,
          "Once a run publishes this many profiles, every publish also builds an index for audiences. Fewer are scanned.");

  public static final Setting<Boolean> INDEX_EVENTS =
      Setting.flag(
          "portrait.audience.index-events",
          true,
          "Whether that index also has the users' events. Without them a publish is quicker, and did() and times() scan every history.");

  public static final Setting<Optional<String>> PERSONAL =
      new Setting<>(
          "portrait.users.personal",
          "none",
          "none, or column names joined by commas",
          "The columns of the users file, such as email, that are published for an audience's file. No profile or export shows them.",
          text -> text.equalsIgnoreCase("none") ? Optional.empty() : Optional.of(text));

  private TagKeys() {}

  static List<Setting<?>> declared() {
    return List.of(
        FILE,
        SEED,
        HORIZON,
        PRODUCT_PATTERN,
        AMOUNTS,
        DISCOUNTS,
        INDEX_FROM,
        INDEX_EVENTS,
        PERSONAL);
  }
}
