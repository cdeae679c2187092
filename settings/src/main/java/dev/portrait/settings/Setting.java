package dev.portrait.settings;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The declaration of one setting.
 *
 * @param allowed the valid values, in words
 * @param parser throws IllegalArgumentException for a value that is not allowed
 */
public record Setting<T>(
    String key,
    String defaultText,
    String allowed,
    String description,
    Function<String, T> parser) {
  private static final String AUTO = "auto";
  private static final Pattern SIZE = Pattern.compile("(\\d{1,10})([kmg]?)b?");

  static Setting<Integer> whole(
      String key, int defaultValue, int min, int max, String description) {
    return new Setting<>(
        key,
        String.valueOf(defaultValue),
        min + " to " + max,
        description,
        text -> checked(Integer.parseInt(text), value -> value >= min && value <= max));
  }

  static Setting<Long> anyLong(String key, long defaultValue, String description) {
    return new Setting<>(
        key, String.valueOf(defaultValue), "a whole number", description, Long::parseLong);
  }

  static Setting<Double> number(
      String key, double defaultValue, double min, double max, String description) {
    return new Setting<>(
        key,
        plain(defaultValue),
        plain(min) + " to " + plain(max),
        description,
        text -> checked(new BigDecimal(text).doubleValue(), value -> value >= min && value <= max));
  }

  static Setting<Long> bytes(String key, String defaultValue, String description) {
    return new Setting<>(
        key,
        defaultValue,
        "1k to 1g",
        description,
        text -> {
          Matcher size = checked(SIZE.matcher(text.toLowerCase(Locale.ROOT)), Matcher::matches);
          int shift = size.group(2).isEmpty() ? 0 : 10 * (1 + "kmg".indexOf(size.group(2)));
          return checked(
              Long.parseLong(size.group(1)) << shift,
              value -> value >= 1 << 10 && value <= 1 << 30);
        });
  }

  static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
    Setting<String> choice =
        choice(key, description, String.valueOf(defaultValue), String.valueOf(!defaultValue));
    return new Setting<>(
        key,
        choice.defaultText,
        "true, false",
        description,
        choice.parser.andThen(Boolean::parseBoolean));
  }

  /** On by default. */
  static Setting<Boolean> onOrOff(String key, String description) {
    Setting<String> choice = choice(key, description, "on", "off");
    return new Setting<>(
        key, choice.defaultText, choice.allowed, description, choice.parser.andThen("on"::equals));
  }

  /** The first option is the default. */
  static Setting<String> choice(String key, String description, String... options) {
    return new Setting<>(
        key,
        options[0],
        String.join(", ", options),
        description,
        text -> checked(text.toLowerCase(Locale.ROOT), List.of(options)::contains));
  }

  static Setting<String> text(
      String key, String defaultValue, String regex, String allowed, String description) {
    return new Setting<>(
        key,
        defaultValue,
        allowed,
        description,
        text -> checked(text, value -> value.matches(regex)));
  }

  /** The same setting, but left to Portrait by default; the value is then empty. */
  Setting<Optional<T>> orAuto() {
    return new Setting<>(
        key,
        AUTO,
        AUTO + ", or " + allowed,
        description,
        text -> text.equalsIgnoreCase(AUTO) ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  static List<LocalDate> dates(String text) {
    try {
      return Arrays.stream(text.split("[,;\\s]+"))
          .filter(day -> !day.isEmpty())
          .map(LocalDate::parse)
          .toList();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(e);
    }
  }

  T parse(String givenKey, String text) {
    try {
      return parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw new UsageException(givenKey + " cannot be '" + text + "'; it takes: " + allowed);
    }
  }

  private static <V> V checked(V value, Predicate<V> valid) {
    if (!valid.test(value)) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
