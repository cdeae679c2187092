package dev.portrait.settings;

import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.tags.score.ScoreRule;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.hadoop.conf.Configuration;

/** The {@code portrait.} keys of a Hadoop configuration. */
public final class Settings {
  private static final String PREFIX = "portrait.";

  private final SortedMap<String, String> given = new TreeMap<>();
  private final Map<String, String> kafkaClient;

  /** Takes the values as they are: for tasks, whose driver has checked them. */
  public Settings(Configuration conf) {
    conf.getPropsWithPrefix(PREFIX).forEach((key, value) -> given.put(PREFIX + key, value));
    kafkaClient = conf.getPropsWithPrefix(LiveKeys.CLIENT_PREFIX);
    // These may hold passwords, so they stay out of everything that is printed or saved.
    given.keySet().removeIf(key -> key.startsWith(LiveKeys.CLIENT_PREFIX));
  }

  private Settings(Map<String, String> values) {
    kafkaClient = Map.of();
    given.putAll(values);
  }

  /**
   * A copy with another value of a setting.
   *
   * @throws UsageException if the value is out of range
   */
  public Settings with(Setting<?> setting, String value) {
    return with(setting.key(), setting, value);
  }

  /** The same for one model's own value. */
  public Settings with(Model model, Setting<?> setting, String value) {
    return with(Keys.keyFor(model, setting), setting, value);
  }

  private Settings with(String key, Setting<?> setting, String value) {
    setting.parse(key, value);
    Settings copy = new Settings(given);
    copy.given.put(key, value);
    return copy;
  }

  /**
   * Checks every key and value.
   *
   * @throws UsageException for an unknown key or a value out of range
   */
  public static Settings checked(Configuration conf) {
    Settings settings = new Settings(conf);
    Map<String, Setting<?>> known = new LinkedHashMap<>();
    declared().forEach(setting -> known.put(setting.key(), setting));
    for (Model model : Model.values()) {
      Keys.perModel().forEach(setting -> known.put(Keys.keyFor(model, setting), setting));
    }
    settings.given.forEach(
        (key, value) -> {
          Setting<?> setting = known.get(key);
          if (setting == null) {
            throw new UsageException(
                "unknown setting " + key + "; did you mean " + nearest(key, known.keySet()) + "?");
          }
          setting.parse(key, value);
        });
    Arrays.stream(InputKind.values()).forEach(settings::readOptions);
    return settings;
  }

  /** Every setting, without the per-model overrides. */
  public static List<Setting<?>> declared() {
    return Stream.of(Keys.general(), Keys.perModel(), Keys.reading())
        .flatMap(List::stream)
        .toList();
  }

  /** The candidate that takes the fewest edits to reach. */
  public static String nearest(String word, Collection<String> candidates) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return Collections.min(
        candidates, Comparator.comparing(candidate -> distance.apply(word, candidate)));
  }

  public <T> T get(Setting<T> setting) {
    return setting.parse(setting.key(), text(setting));
  }

  /** The model's own value, else the general one. */
  public <T> T get(Model model, Setting<T> setting) {
    return setting.parse(Keys.keyFor(model, setting), text(model, setting));
  }

  public String text(Setting<?> setting) {
    return given.getOrDefault(setting.key(), setting.defaultText());
  }

  public String text(Model model, Setting<?> setting) {
    return given.getOrDefault(Keys.keyFor(model, setting), text(setting));
  }

  /** Only what a site file or {@code -D} has set. */
  public SortedMap<String, String> given() {
    return Collections.unmodifiableSortedMap(given);
  }

  /** What is passed on to every Kafka client, by Kafka's own keys. */
  public Map<String, String> kafkaClient() {
    return Collections.unmodifiableMap(kafkaClient);
  }

  public ReadOptions readOptions(InputKind kind) {
    return ReadOptions.of(kind, given);
  }

  public ZoneId zone() {
    String zone = given.getOrDefault("portrait.time.zone", "").strip();
    return zone.isEmpty() ? ZoneOffset.UTC : ZoneId.of(zone);
  }

  public ScoreRule scoreRule() {
    return new ScoreRule(
        get(Keys.WEIGHT_PV),
        get(Keys.WEIGHT_FAV),
        get(Keys.WEIGHT_CART),
        get(Keys.WEIGHT_BUY),
        get(Keys.SCORE_CAP));
  }

  public int listLength(Model model) {
    return get(model, Keys.TOP_N).orElse(model.listLength());
  }

  public boolean excludesSeen(Model model) {
    return get(model, Keys.EXCLUDE_SEEN).orElse(model.excludesSeen());
  }

  /** Whether the ranker makes the model's {@code _next} list. It needs implicit feedback. */
  public boolean ranks(Model model) {
    return get(Keys.RANKER) && model != Model.VISIT && get(model, Keys.FEEDBACK).equals("implicit");
  }

  /** How many scores the ranker's sample may have, out of so many. */
  public long rankerSample(Model model, long pairs) {
    return get(model, Keys.RANKER_SAMPLE)
        .map(Long::valueOf)
        .orElse(Math.max(500_000, Math.min(1_000_000, pairs / 10)));
  }

  /** The α that is set, or else the fixed one that holds with the ranker off. */
  public double alpha(Model model) {
    return get(model, Keys.ALPHA).orElse(model == Model.PRODUCT ? 0.5 : 5);
  }

  public int maxHistory(Model model) {
    return get(model, Keys.MAX_HISTORY)
        .orElse(model == Model.PRODUCT || model == Model.PURCHASE ? 500 : 200);
  }

  public boolean hasCooccurrence(Model model) {
    return get(model, Keys.COOCCURRENCE).orElse(model != Model.BRAND && model != Model.VISIT);
  }

  /** The bytes that each of {@code tasks} tasks in this JVM may sort in. */
  public long sortBuffer(int tasks) {
    return get(Keys.DEDUP_BUFFER)
        .orElse(Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 8 / tasks));
  }

  /** The values of some settings, by key. */
  public SortedMap<String, String> texts(Setting<?>... settings) {
    SortedMap<String, String> texts = new TreeMap<>();
    Arrays.stream(settings).forEach(setting -> texts.put(setting.key(), text(setting)));
    return texts;
  }

  /** The values of some settings for one model, by that model's keys. */
  public SortedMap<String, String> texts(Model model, Setting<?>... settings) {
    SortedMap<String, String> texts = new TreeMap<>();
    Arrays.stream(settings)
        .forEach(setting -> texts.put(Keys.keyFor(model, setting), text(model, setting)));
    return texts;
  }
}
