package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadSetting;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.mapping.internal.MappingReader;
import dev.portrait.ingest.mapping.internal.YamlFile;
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

/**
 * The settings and the mapping in force for one kind of input. Checked when made, and immutable.
 */
public final class ReadRules {
  /** In the columns setting: the field is not to be read. */
  public static final String NO_COLUMN = "-";

  /** Leads the keys of what a caller or a sample decided, which travels with the settings. */
  public static final String SETTLED = "settled.";

  /** Is settled for a record that is its own sample, so that an empty value shows nothing. */
  public static final String ALONE = "alone";

  /** Is settled where no record of the sample has the key that a mapping has for the user. */
  public static final String NO_USER_KEY = "no-user-key";

  private static final String ANONYMOUS = SETTLED + "anonymous";
  private static final String HIDDEN = SETTLED + "hidden";
  private static final String MAPPING = SETTLED + ReadSettings.MAPPING;
  private static final long DAY_MILLIS = 86_400_000;

  private final InputKind kind;
  private final Map<String, ReadSetting> known = new HashMap<>();
  private final Map<String, String> given = new TreeMap<>();

  private final Mapping mapping;

  /** The given settings, over those that the mapping stands for. */
  private final Map<String, String> inForce = new HashMap<>();

  private ReadRules(InputKind kind, Map<String, String> settings, Mapping mapping) {
    this.kind = kind;
    this.mapping = mapping;
    for (String key : MappingReader.SETTINGS) {
      String value = mapping.value(key);
      if (!value.isEmpty() && !value.equalsIgnoreCase(ReadSettings.AUTO)) {
        inForce.put(kind.setting(key), value);
      }
    }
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
          if (key.startsWith(SETTLED) && !key.equals(MAPPING)) {
            given.put(key, value);
          }
        });
    inForce.keySet().retainAll(known.keySet());
    inForce.putAll(given);
  }

  public static ReadRules of(InputKind kind, Map<String, String> settings) {
    String yaml = settings.get(MAPPING);
    return new ReadRules(
            kind,
            settings,
            yaml == null ? Mapping.EMPTY : MappingReader.own(new YamlFile(MAPPING, yaml), kind))
        .check();
  }

  public ReadRules withMapping(String file, String yaml) {
    return with(MappingReader.own(new YamlFile(file, yaml), kind));
  }

  public ReadRules with(Mapping other) {
    return other.equals(mapping) ? this : new ReadRules(kind, given, other).check();
  }

  /** The same with the mapping fitted to a source that has these names. */
  public ReadRules bind(List<String> names, boolean nested) {
    return with(mapping.bind(kind, names, nested));
  }

  public Mapping mapping() {
    return mapping;
  }

  public ReadRules withHidden() {
    return with(HIDDEN, "true");
  }

  public boolean keepsHidden() {
    return given.containsKey(HIDDEN);
  }

  public boolean isDraft() {
    return given.containsKey(Mapping.DRAFT);
  }

  public InputKind kind() {
    return kind;
  }

  public ReadRules withAnonymous() {
    return with(ANONYMOUS, "true");
  }

  public boolean keepsAnonymous() {
    return given.containsKey(ANONYMOUS);
  }

  /** The same with one more setting, by its full key. */
  public ReadRules with(String key, String value) {
    Map<String, String> settings = new HashMap<>(given);
    settings.put(key, value);
    return new ReadRules(kind, settings, mapping).check();
  }

  public ZoneId zone() {
    String zone = given.get(ReadSettings.ZONE);
    try {
      return zone == null ? ZoneOffset.UTC : ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw invalid(ReadSettings.ZONE);
    }
  }

  /** The settings that differ from their defaults, and the mapping if it says anything. */
  public Map<String, String> given() {
    Map<String, String> all = new TreeMap<>(given);
    if (!mapping.unbound().text().equals(Mapping.EMPTY.text())
        || !mapping.value("name").isEmpty()) {
      all.put(MAPPING, mapping.text());
    }
    return all;
  }

  public Optional<String> settled(String name) {
    return Optional.ofNullable(given.get(SETTLED + name));
  }

  public Map<Field, String> columns() {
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
  public Map<String, String> extraColumns() {
    Map<String, String> extras = pairs(kind.setting(ReadSettings.COLUMNS));
    for (String name : mapping.keys()) {
      mapping.columns(name).stream().limit(1).forEach(column -> extras.putIfAbsent(name, column));
    }
    extras.keySet().removeIf(name -> !namesExtra(name));
    return extras;
  }

  // Among an order's many fields, any other name is more likely a slip of the pen.
  private boolean namesExtra(String name) {
    return kind == InputKind.USERS
        ? kind.allFields().stream().map(Field::key).noneMatch(name::equalsIgnoreCase)
        : MappingReader.namedExtras(kind).stream().anyMatch(name::equalsIgnoreCase);
  }

  /** What joins a product's categories and tags: bar, comma or semicolon. */
  public Optional<String> listMark() {
    String word = inForce.get(ReadSettings.JOINED_BY);
    return word == null
        ? Optional.empty()
        : Optional.of(
            constant(ReadSettings.JOINED_BY, word, new String[] {"bar", "comma", "semicolon"}));
  }

  /** The meaning of each of the user's words; empty for an action that is ignored. */
  public Map<String, Optional<Btag>> btags() {
    Map<String, Optional<Btag>> btags = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair : words(mapping.actions(), ReadSettings.BTAGS).entrySet()) {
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
  public Optional<Btag> action() {
    String word = inForce.get(ReadSettings.ACTION);
    return word == null
        ? Optional.empty()
        : Optional.of(BtagWords.usual(word).orElseThrow(() -> invalid(ReadSettings.ACTION)));
  }

  /** The meaning of each of the user's words for an order's status. */
  public Map<String, StatusWords.Meaning> statuses() {
    Map<String, StatusWords.Meaning> statuses = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair :
        words(mapping.statuses(), ReadSettings.STATUSES).entrySet()) {
      statuses.put(
          pair.getKey(),
          StatusWords.named(pair.getValue()).orElseThrow(() -> invalid(ReadSettings.STATUSES)));
    }
    return statuses;
  }

  /** The mapping's words, and after them those of a setting. */
  private Map<String, String> words(Map<String, String> mapped, String key) {
    Map<String, String> words = new LinkedHashMap<>(mapped);
    words.putAll(pairs(key));
    return words;
  }

  /** What the guests setting lists; empty for auto. */
  public List<String> guests() {
    List<String> ids = new ArrayList<>();
    for (String id : inForce(ReadSettings.GUESTS).split(",")) {
      if (!id.isBlank()) {
        ids.add(id.strip());
      }
    }
    return ids;
  }

  public Optional<String> sheet() {
    return Optional.ofNullable(inForce.get(kind.setting(ReadSettings.SHEET)));
  }

  /** A key, or none; empty for auto. */
  public Optional<String> list() {
    return Optional.of(
            inForce.getOrDefault(kind.setting(ReadSettings.LIST), mapping.value("lines")))
        .filter(list -> !list.isEmpty());
  }

  /** In bytes. */
  public long maxUnpacked() {
    String size = value(ReadSettings.MAX_UNPACKED).toLowerCase(Locale.ROOT);
    int unit = "kmgt".indexOf(size.charAt(size.length() - 1)) + 1;
    String digits = unit == 0 ? size : size.substring(0, size.length() - 1);
    if (!Texts.isDigits(digits) || digits.length() > 18 - 3 * unit || Long.parseLong(digits) == 0) {
      throw invalid(ReadSettings.MAX_UNPACKED);
    }
    return Long.parseLong(digits) << (10 * unit);
  }

  public Optional<Charset> charset() {
    String key = kind.setting(ReadSettings.ENCODING);
    String name = inForce.get(key);
    try {
      return name == null ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw invalid(key);
    }
  }

  public Optional<Separator> separator() {
    String key = kind.setting(ReadSettings.SEPARATOR);
    String name = inForce.get(key);
    return name == null
        ? Optional.empty()
        : Optional.of(Separator.parse(name).orElseThrow(() -> invalid(key)));
  }

  public Optional<Boolean> header() {
    return choice(ReadSettings.HEADER, new Boolean[] {true, false});
  }

  public Optional<TimeStyle.Numbers> timeNumbers() {
    return choice(ReadSettings.TIME_NUMBERS, TimeStyle.Numbers.values());
  }

  public DecimalMark decimalMark() {
    return choice(ReadSettings.DECIMAL, DecimalMark.values()).orElse(DecimalMark.AUTO);
  }

  public TimeStyle timeStyle() {
    String key = kind.setting(ReadSettings.YEAR);
    String year = inForce.get(key);
    if (year != null && !year.matches("(19|2\\d)\\d\\d")) {
      throw invalid(key);
    }
    return new TimeStyle(
        choice(ReadSettings.DATE_ORDER, TimeStyle.Order.values()).orElse(TimeStyle.Order.AUTO),
        timeNumbers().orElse(TimeStyle.Numbers.EPOCH),
        year == null ? 0 : Integer.parseInt(year),
        sourceZone());
  }

  private ZoneId sourceZone() {
    String zone = mapping.value("zone");
    try {
      return zone.isEmpty() ? zone() : ZoneId.of(zone);
    } catch (DateTimeException e) {
      throw new InputException(
          mapping.place("zone")
              + ": "
              + Texts.quote(zone)
              + " must be "
              + declaration(ReadSettings.ZONE).allowed(),
          e);
    }
  }

  public long earliest() {
    return day(ReadSettings.EARLIEST) * DAY_MILLIS;
  }

  public long latest() {
    return (day(ReadSettings.LATEST) + 1) * DAY_MILLIS - 1;
  }

  private ReadRules check() {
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
    return this;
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
    for (String pair : inForce.getOrDefault(key, "").split(",")) {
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
    String value = inForce.get(key);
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

  /** What the settings, or else the mapping, say for one of this input's keys; empty if nothing. */
  public String inForce(String name) {
    return inForce.getOrDefault(kind.setting(name), "");
  }

  private ReadSetting declaration(String key) {
    return Objects.requireNonNull(known.get(key), key);
  }

  private String value(String key) {
    return inForce.getOrDefault(key, declaration(key).defaultValue());
  }

  private InputException invalid(String key) {
    String own = key.substring(key.lastIndexOf('.') + 1);
    return new InputException(
        (given.containsKey(key) ? key : mapping.place(own) + ": " + own)
            + " is "
            + Texts.quote(value(key))
            + ", but must be "
            + declaration(key).allowed());
  }
}
