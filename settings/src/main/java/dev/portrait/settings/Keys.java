package dev.portrait.settings;

import dev.portrait.ingest.ReadOptions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The catalogue of settings. Those for reading files are declared by the ingest module. */
public final class Keys {
  private static final List<Setting<?>> GENERAL = new ArrayList<>();
  private static final List<Setting<?>> PER_MODEL = new ArrayList<>();

  public static final Setting<List<Model>> MODELS =
      general(
          new Setting<>(
              "portrait.models",
              "auto",
              "auto, or a list of: cate, brand, item",
              "The models to learn from a behaviour log. One whose column the log lacks is skipped. auto is all three, less any that would not fit in memory.",
              text ->
                  text.equalsIgnoreCase("auto")
                      ? List.of(Model.CATE, Model.BRAND, Model.ITEM)
                      : Arrays.stream(text.split(","))
                          .map(Model::named)
                          .distinct()
                          .sorted()
                          .toList()));

  public static final Setting<Boolean> RANKER =
      general(
          Setting.onOrOff(
              "portrait.ranker",
              "Fit a ranker for the _next lists, and let the defaults of ALS follow the data. With off, cate_next and brand_next blend ALS with the user's own scores, and there is no other."));
  public static final Setting<Double> MAX_REJECTED =
      general(
          Setting.number(
              "portrait.rejects.max-percent",
              1,
              0,
              100,
              "A run stops when more than this share of an input's rows is rejected. One cut-off last line does not count."));
  public static final Setting<Boolean> TABLE_LOGS =
      general(
          Setting.flag(
              "portrait.table-logs",
              true,
              "Recognise Delta, Iceberg, Hudi and transactional Hive tables. false reads all their files, which is right only if rows were never changed, deleted or compacted."));
  public static final Setting<Integer> WINDOW_DAYS =
      general(
          Setting.whole(
              "portrait.window.days",
              0,
              0,
              36_500,
              "Only events of this many days count, ending with the day of --as-of, or without it the log's last day. 0 is no limit."));
  public static final Setting<Optional<Integer>> KEEP_DAYS =
      general(
          Setting.whole(
                  "portrait.update.keep-days",
                  0,
                  0,
                  36_500,
                  "How many days of rows `update` keeps in the home. 0 keeps all. auto keeps those of portrait.window.days.")
              .orAuto());
  public static final Setting<Integer> OVERLAP_DAYS =
      general(
          Setting.whole(
              "portrait.update.overlap-days",
              60,
              1,
              36_500,
              "`update` reads a database's rows of this many days again, since orders are cancelled and refunded late."));
  public static final Setting<List<LocalDate>> QUIET_DAYS =
      general(
          new Setting<>(
              "portrait.update.quiet-days",
              "",
              "dates such as 2026-12-25,2027-01-01",
              "Days that are known to be unusual, such as holidays. They are never taken for broken, and no day is compared with them.",
              Setting::dates));
  public static final Setting<Boolean> DEDUP =
      general(Setting.flag("portrait.dedup", true, "Drop repeated events before counting."));
  public static final Setting<Optional<Long>> DEDUP_BUFFER =
      general(
          Setting.bytes(
                  "portrait.dedup.buffer",
                  "64m",
                  "Memory in which a task sorts before it spills to disk. auto is a share of the heap, at most 64m.")
              .orAuto());
  public static final Setting<Double> WEIGHT_PV = weight("pv", 0.2, "view");
  public static final Setting<Double> WEIGHT_FAV = weight("fav", 0.4, "favourite");
  public static final Setting<Double> WEIGHT_CART = weight("cart", 0.6, "cart event");
  public static final Setting<Double> WEIGHT_BUY = weight("buy", 1, "purchase");
  public static final Setting<Integer> SCORE_CAP =
      general(
          Setting.whole(
              "portrait.score.cap",
              20,
              1,
              1_000_000,
              "The most events of one btag that count toward one score."));

  public static final Setting<Double> HALF_LIFE =
      general(
          Setting.number(
              "portrait.score.half-life-days",
              0,
              0,
              36_500,
              "An event of a behaviour log counts half as much for each so many days before the end of --as-of, or without it the log's last day. 0 is no decay."));

  public static final Setting<String> FEEDBACK =
      perModel(
          Setting.choice(
              "portrait.als.feedback",
              "implicit ranks; explicit predicts the score itself, and ranks poorly.",
              "implicit",
              "explicit"));
  public static final Setting<Integer> RANK =
      perModel(
          Setting.whole(
              "portrait.als.rank", 32, 1, 1024, "Numbers in each user's and item's vector."));
  public static final Setting<Integer> ITERATIONS =
      perModel(
          Setting.whole(
              "portrait.als.iterations",
              10,
              1,
              1000,
              "Rounds of solving for users, then items. Unless it is set, implicit ALS stops sooner once it has converged."));
  public static final Setting<Boolean> IN_DRIVER =
      perModel(
          Setting.onOrOff(
              "portrait.als.in-driver",
              "Train a model that fits the driver's heap there, in place of two jobs an iteration. The factors are the same."));
  public static final Setting<Optional<Double>> LAMBDA =
      perModel(
          Setting.number(
                  "portrait.als.lambda",
                  30,
                  1e-6,
                  1e6,
                  "Regularisation. auto is 0.15 for explicit feedback, and for implicit follows the data. With the ranker off it is 30, times sqrt(scores / 20000) where there are fewer scores than that.")
              .orAuto());
  public static final Setting<Optional<Double>> ALPHA =
      perModel(
          Setting.number(
                  "portrait.als.alpha",
                  5,
                  0,
                  1e4,
                  "Implicit feedback trusts a pair 1 + alpha * score times as much as a pair without a score. auto follows the data. With the ranker off it is 0.5 for product, else 5.")
              .orAuto());
  public static final Setting<Optional<Boolean>> BIASES =
      perModel(
          Setting.flag(
                  "portrait.als.biases",
                  true,
                  "With explicit feedback, learn the mean and a bias for each user and item. auto is true for product, unless the solver is mahout.")
              .orAuto());
  public static final Setting<Boolean> NON_NEGATIVE =
      perModel(
          Setting.flag(
              "portrait.als.non-negative",
              false,
              "Keep every factor at 0 or above; biases may still be negative. Training is slower."));
  public static final Setting<Long> SEED =
      perModel(
          Setting.anyLong(
              "portrait.als.seed", 42, "Seed of the start values, and of the ranker's samples."));
  public static final Setting<String> SOLVER =
      perModel(
          Setting.choice(
              "portrait.als.solver",
              "The mapper inside Mahout's job. Both give the same factors; Mahout's own is far slower.",
              "portrait",
              "mahout"));
  public static final Setting<Optional<Integer>> TOP_N =
      perModel(
          Setting.whole(
                  "portrait.top.n",
                  10,
                  1,
                  10_000,
                  "Entries in each list. auto is 20 for product, 5 for visit, else 10.")
              .orAuto());
  public static final Setting<Optional<Boolean>> EXCLUDE_SEEN =
      perModel(
          Setting.flag(
                  "portrait.top.exclude-seen",
                  false,
                  "Leave out what the user already has a score for. auto is true for item and product.")
              .orAuto());

  public static final Setting<Double> BLEND =
      perModel(
          Setting.number(
              "portrait.next.weight",
              0.5,
              0,
              1000,
              "Without a fitted ranker, the _next lists rank by ALS + weight * ln(1 + own score)."));
  public static final Setting<Double> NEW_SHARE =
      general(
          Setting.number(
              "portrait.ranker.new-share",
              0,
              0,
              0.5,
              "This share of the places in each list of products goes to the catalogue's products that nobody has met yet."));
  public static final Setting<Optional<Integer>> RANKER_SAMPLE =
      perModel(
          Setting.whole(
                  "portrait.ranker.sample",
                  500_000,
                  1000,
                  100_000_000,
                  "The ranker is fitted on a sample of users with about so many scores. auto is a tenth of all, at least 500,000 and at most a million.")
              .orAuto());

  public static final Setting<Integer> SIMILAR_N =
      perModel(
          Setting.whole(
              "portrait.similar.n", 50, 1, 10_000, "Entries in each list of similar items."));
  public static final Setting<Optional<Integer>> MAX_HISTORY =
      perModel(
          Setting.whole(
                  "portrait.similar.max-history",
                  500,
                  2,
                  1_000_000,
                  "Co-occurrence counts at most this many ids of one user: those with the highest scores. auto is 500 for product and purchase, else 200.")
              .orAuto());
  public static final Setting<Optional<Boolean>> COOCCURRENCE =
      perModel(
          Setting.flag(
                  "portrait.similar.cooccurrence",
                  true,
                  "Publish similar:cooccurrence. auto is true for cate, item, product and purchase; brands are many, and their lists can take longer than the rest of a run.")
              .orAuto());
  public static final Setting<Double> MIN_COSINE =
      general(
          Setting.number(
              "portrait.similar.als-threshold",
              0.6,
              0,
              1,
              "similar:als keeps the products whose cosine is above this."));
  public static final Setting<Integer> ALS_CANDIDATES =
      general(
          Setting.whole(
              "portrait.similar.als-candidates",
              100_000,
              1,
              100_000_000,
              "similar:als compares each product with at most this many: those with the largest factors, which as a rule have the most users."));
  public static final Setting<Integer> RANKING_N =
      general(Setting.whole("portrait.ranking.n", 100, 1, 10_000, "Entries in each ranking row."));
  public static final Setting<Integer> MIN_RATINGS =
      general(
          Setting.whole(
              "portrait.ranking.min-ratings",
              5,
              1,
              1_000_000,
              "Ratings that a product needs to enter the ranking by mean score."));
  public static final Setting<Integer> TRENDING_DAYS =
      general(
          Setting.whole(
              "portrait.trending.days",
              7,
              1,
              365,
              "Trending compares so many last days, or a quarter of a shorter input's, with up to four times as many before."));

  public static final Setting<Integer> TRENDING_MIN_USERS =
      general(
          Setting.whole(
              "portrait.trending.min-users",
              10,
              1,
              1_000_000,
              "Users that a product needs in those last days to be trending; each counts once a day."));

  public static final Setting<Integer> ADS_N =
      general(Setting.whole("portrait.recall.ads", 500, 1, 10_000, "Ads recalled for each user."));
  public static final Setting<Integer> ADS_CATEGORIES =
      general(
          Setting.whole(
              "portrait.recall.categories",
              20,
              1,
              1000,
              "How many of a user's best categories their ads come from."));
  public static final Setting<Long> ADS_SEED =
      general(
          Setting.anyLong(
              "portrait.recall.seed", 42, "Seed of the draw of ads within a category."));

  public static final Setting<Optional<Integer>> REDUCERS =
      general(
          Setting.whole(
                  "portrait.reducers",
                  1,
                  1,
                  10_000,
                  "Reducers of each job. auto is one per 512 MB of input on a cluster, and up to one per core in-process.")
              .orAuto());
  public static final Setting<Integer> KEEP_RUNS =
      general(
          Setting.whole(
              "portrait.runs.keep",
              7,
              1,
              100_000,
              "Published runs whose folders are kept, and as many unfinished ones. A run that HBase still shows is always kept."));
  public static final Setting<String> NAMESPACE =
      general(
          Setting.text(
              "portrait.hbase.namespace",
              "portrait",
              "(?!hbase$)[A-Za-z0-9_]+",
              "letters, digits and _",
              "The HBase namespace of all tables."));
  public static final Setting<Integer> ROWS_PER_REGION =
      general(
          Setting.whole(
              "portrait.hbase.rows-per-region",
              100_000,
              1,
              Integer.MAX_VALUE,
              "A new table is split into equal regions of about this many rows."));
  public static final Setting<Integer> LOCK_SECONDS =
      general(
          Setting.whole(
              "portrait.publish.lock-seconds",
              60,
              1,
              3600,
              "How long a publisher on another machine may be silent before its lock is taken over."));
  public static final Setting<Double> MAX_LOSS =
      general(
          Setting.number(
              "portrait.publish.max-loss-percent",
              50,
              0,
              100,
              "Publishing stops, unless forced, when it would take tags from more than this share of the users who have them."));
  public static final Setting<String> LOG_LEVEL =
      general(
          Setting.choice(
              "portrait.log.level",
              "How much Hadoop, HBase and Mahout write to logs/portrait.log in the home.",
              "warn",
              "info",
              "debug"));

  private Keys() {}

  /** Settings with one value for the whole run. */
  public static List<Setting<?>> general() {
    return Stream.of(GENERAL, TagKeys.declared(), LiveKeys.declared())
        .flatMap(List::stream)
        .toList();
  }

  /** Settings that {@code portrait.MODEL.…} overrides for one model. */
  public static List<Setting<?>> perModel() {
    return List.copyOf(PER_MODEL);
  }

  /** Settings for reading files. The ingest module checks their values. */
  public static List<Setting<?>> reading() {
    return ReadOptions.declared().stream()
        .<Setting<?>>map(
            read ->
                new Setting<>(
                    read.key(),
                    read.defaultValue(),
                    read.allowed(),
                    read.description(),
                    text -> text))
        .toList();
  }

  /** The key that overrides {@code setting} for one model. */
  public static String keyFor(Model model, Setting<?> setting) {
    return "portrait." + model.key() + setting.key().substring("portrait".length());
  }

  private static Setting<Double> weight(String btag, double defaultValue, String event) {
    return general(
        Setting.number(
            "portrait.score.weight." + btag,
            defaultValue,
            0,
            1000,
            "What one " + event + " adds to a preference score."));
  }

  private static <T> Setting<T> general(Setting<T> setting) {
    GENERAL.add(setting);
    return setting;
  }

  private static <T> Setting<T> perModel(Setting<T> setting) {
    PER_MODEL.add(setting);
    return setting;
  }
}
