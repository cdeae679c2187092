package dev.portrait.ingest;

import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeStyle;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** What the user has said about one kind of input. Checked when made, and immutable. */
public final class ReadOptions {
  /** In the columns setting: the field is not to be read. */
  static final String NO_COLUMN = "-";

  /** Leads the keys of what a caller or a sample decided, which travels with the settings. */
  static final String SETTLED = "settled.";

  private static final String ANONYMOUS = SETTLED + "anonymous";
  private static final long DAY_MILLIS = 86_400_000;

  private final InputKind kind;
  private final Map<String, ReadSetting> known = new HashMap<>();
  private final Map<String, String> given = new TreeMap<>();

  private ReadOptions(InputKind kind, Map<String, String> settings) {
    this.kind = kind;
    List<ReadSetting> all = new ArrayList<>(ReadSettings.of(kind));
    all.addAll(ReadSettings.SHARED);
    for (ReadSetting setting : all) {
      known.put(setting.key(), setting);
      String raw = settings.getOrDefault(setting.key(), "");
      boolean literal = setting.key().endsWith(ReadSettings.SEPARATOR) && raw.length() == 1;
      String value = literal ? raw : raw.strip();
      if (!value.isEmpty() && !value.equalsIgnoreCase(setting.defaultValue())) {
        given.put(setting.key(), value);
      }
    }
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(SETTLED)) {
            given.put(key, value);
          }
        });
  }

  /** Takes this input's settings out of {@code settings}, by full key; empty means the default. */
  public static ReadOptions of(InputKind kind, Map<String, String> settings) {
    ReadOptions options = new ReadOptions(kind, settings);
    options.check();
    return options;
  }

  /** Every setting that any input reads. */
  public static List<ReadSetting> declared() {
    List<ReadSetting> all = new ArrayList<>(ReadSettings.SHARED);
    for (InputKind kind : InputKind.values()) {
      all.addAll(ReadSettings.of(kind));
    }
    return List.copyOf(all);
  }

  public InputKind kind() {
    return kind;
  }

  /** The same, for readers that also return guests' rows, which have no {@link Field#USER}. */
  public ReadOptions withAnonymous() {
    return with(ANONYMOUS, "true");
  }

  /** Whether readers return guests' rows, or only count them. */
  public boolean keepsAnonymous() {
    return given.containsKey(ANONYMOUS);
  }

  /** The same with one more setting, by its full key. */
  ReadOptions with(String key, String value) {
    Map<String, String> settings = new HashMap<>(given);
    settings.put(key, value);
    return of(kind, settings);
  }

  /** The zone of times that name none. */
  public ZoneId zone() {
    String zone = given.get(ReadSettings.ZONE);
    try {
      return zone == null ? ZoneOffset.UTC : ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw invalid(ReadSettings.ZONE);
    }
  }

  /** The settings that differ from their defaults. */
  Map<String, String> given() {
    return given;
  }

  Optional<String> settled(String name) {
    return Optional.ofNullable(given.get(SETTLED + name));
  }

  Map<Field, String> columns() {
    String key = kind.setting(ReadSettings.COLUMNS);
    Map<Field, String> columns = new EnumMap<>(Field.class);
    for (Map.Entry<String, String> pair : pairs(key).entrySet()) {
      String column = pair.getValue();
      if (Texts.isDigits(column) && (column.length() > 6 || Integer.parseInt(column) == 0)) {
        throw invalid(key);
      }
      if (!namesExtra(pair.getKey())) {
        Field field = constant(key, pair.getKey(), Field.values());
        if (!kind.allFields().contains(field) || columns.put(field, column) != null) {
          throw invalid(key);
        }
      }
    }
    return columns;
  }

  /**
   * The names that the columns setting gives to columns that are no field's, each with its column.
   */
  Map<String, String> extraColumns() {
    Map<String, String> extras = pairs(kind.setting(ReadSettings.COLUMNS));
    extras.keySet().removeIf(name -> !namesExtra(name));
    return extras;
  }

  // Among an order's many fields, any other name is more likely a slip of the pen.
  private boolean namesExtra(String name) {
    return kind == InputKind.USERS
        ? !name.equalsIgnoreCase(Field.USER.key())
        : kind == InputKind.PRODUCTS
            ? name.matches("(?i)price|in_stock|url")
            : kind == InputKind.ORDERS && name.equalsIgnoreCase("payment");
  }

  /** What joins a product's categories and tags: bar, comma or semicolon. */
  Optional<String> listMark() {
    String word = given.get(ReadSettings.JOINED_BY);
    return word == null
        ? Optional.empty()
        : Optional.of(
            constant(ReadSettings.JOINED_BY, word, new String[] {"bar", "comma", "semicolon"}));
  }

  /** The meaning of each of the user's words; empty for an action that is ignored. */
  Map<String, Optional<Btag>> btags() {
    Map<String, Optional<Btag>> btags = new HashMap<>();
    for (Map.Entry<String, String> pair : pairs(ReadSettings.BTAGS).entrySet()) {
      String meaning = pair.getValue();
      btags.put(
          pair.getKey(),
          meaning.equalsIgnoreCase("ignore") || meaning.equalsIgnoreCase("ignored")
              ? Optional.empty()
              : Optional.of(constant(ReadSettings.BTAGS, meaning, Btag.values())));
    }
    return btags;
  }

  /** The action of rows that name none. */
  Optional<Btag> action() {
    String word = given.get(ReadSettings.ACTION);
    return word == null
        ? Optional.empty()
        : Optional.of(BtagWords.usual(word).orElseThrow(() -> invalid(ReadSettings.ACTION)));
  }

  /** The meaning of each of the user's words for an order's status. */
  Map<String, StatusWords.Meaning> statuses() {
    Map<String, StatusWords.Meaning> statuses = new HashMap<>();
    for (Map.Entry<String, String> pair : pairs(ReadSettings.STATUSES).entrySet()) {
      statuses.put(
          pair.getKey(),
          StatusWords.named(pair.getValue()).orElseThrow(() -> invalid(ReadSettings.STATUSES)));
    }
    return statuses;
  }

  /** What the guests setting lists; empty for auto. */
  List<String> guests() {
    List<String> ids = new ArrayList<>();
    for (String id : given.getOrDefault(kind.setting(ReadSettings.GUESTS), "").split(",")) {
      if (!id.isBlank()) {
        ids.add(id.strip());
      }
    }
    return ids;
  }

  Optional<String> sheet() {
    return Optional.ofNullable(given.get(kind.setting(ReadSettings.SHEET)));
  }

  /** A key, or none; empty for auto. */
  Optional<String> list() {
    return Optional.ofNullable(given.get(kind.setting(ReadSettings.LIST)));
  }

  /** In bytes. */
  long maxUnpacked() {
    String size = value(ReadSettings.MAX_UNPACKED).toLowerCase(Locale.ROOT);
    int unit = "kmgt".indexOf(size.charAt(size.length() - 1)) + 1;
    String digits = unit == 0 ? size : size.substring(0, size.length() - 1);
    if (!Texts.isDigits(digits) || digits.length() > 18 - 3 * unit || Long.parseLong(digits) == 0) {
      throw invalid(ReadSettings.MAX_UNPACKED);
    }
    return Long.parseLong(digits) << (10 * unit);
  }

  Optional<Charset> charset() {
    String key = kind.setting(ReadSettings.ENCODING);
    String name = given.get(key);
    try {
      return name == null ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw invalid(key);
    }
  }

  Optional<Separator> separator() {
    String key = kind.setting(ReadSettings.SEPARATOR);
    String name = given.get(key);
    return name == null
        ? Optional.empty()
        : Optional.of(Separator.parse(name).orElseThrow(() -> invalid(key)));
  }

  Optional<Boolean> header() {
    return choice(ReadSettings.HEADER, new Boolean[] {true, false});
  }

  Optional<TimeStyle.Numbers> timeNumbers() {
    return choice(ReadSettings.TIME_NUMBERS, TimeStyle.Numbers.values());
  }

  DecimalMark decimalMark() {
    return choice(ReadSettings.DECIMAL, DecimalMark.values()).orElse(DecimalMark.AUTO);
  }

  TimeStyle timeStyle() {
    String key = kind.setting(ReadSettings.YEAR);
    String year = given.get(key);
    if (year != null && !year.matches("(19|2\\d)\\d\\d")) {
      throw invalid(key);
    }
    return new TimeStyle(
        choice(ReadSettings.DATE_ORDER, TimeStyle.Order.values()).orElse(TimeStyle.Order.AUTO),
        timeNumbers().orElse(TimeStyle.Numbers.EPOCH),
        year == null ? 0 : Integer.parseInt(year),
        zone());
  }

  /** The first plausible millisecond. */
  public long earliest() {
    return day(ReadSettings.EARLIEST) * DAY_MILLIS;
  }

  /** The last plausible millisecond. */
  public long latest() {
    return (day(ReadSettings.LATEST) + 1) * DAY_MILLIS - 1;
  }

  private void check() {
    columns();
    btags();
    action();
    statuses();
    listMark();
    maxUnpacked();
    charset();
    separator();
    header();
    decimalMark();
    timeStyle();
    if (earliest() > latest()) {
      throw new InputException(ReadSettings.EARLIEST + " is after " + ReadSettings.LATEST);
    }
  }

  // LocalDate.parse would load the formatters, which costs more than the rest of detection.
  private long day(String key) {
    String[] parts = value(key).split("-", -1);
    if (parts.length != 3 || parts[0].length() != 4) {
      throw invalid(key);
    }
    try {
      int year = Integer.parseInt(parts[0]);
      return LocalDate.of(year, Integer.parseInt(parts[1]), Integer.parseInt(parts[2]))
          .toEpochDay();
    } catch (DateTimeException | NumberFormatException e) {
      throw invalid(key);
    }
  }

  private Map<String, String> pairs(String key) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : given.getOrDefault(key, "").split(",")) {
      if (pair.isBlank()) {
        continue;
      }
      String[] sides = pair.split("=", 2);
      if (sides.length < 2
          || sides[0].isBlank()
          || sides[1].isBlank()
          || pairs.put(sides[0].strip(), sides[1].strip()) != null) {
        throw invalid(key);
      }
    }
    return pairs;
  }

  private <T> Optional<T> choice(String name, T[] choices) {
    String key = kind.setting(name);
    String value = given.get(key);
    return value == null ? Optional.empty() : Optional.of(constant(key, value, choices));
  }

  private <T> T constant(String key, String word, T[] choices) {
    for (T choice : choices) {
      if (choice.toString().equalsIgnoreCase(word)) {
        return choice;
      }
    }
    throw invalid(key);
  }

  private ReadSetting declaration(String key) {
    return Objects.requireNonNull(known.get(key), key);
  }

  private String value(String key) {
    return given.getOrDefault(key, declaration(key).defaultValue());
  }

  private InputException invalid(String key) {
    return new InputException(
        key + " is " + Texts.quote(value(key)) + ", but must be " + declaration(key).allowed());
  }
}
