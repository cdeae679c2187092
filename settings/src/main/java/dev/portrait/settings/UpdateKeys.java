package dev.portrait.settings;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The settings of the nightly update. */
public final class UpdateKeys {
  public static final Setting<Optional<Integer>> KEEP_DAYS =
      Setting.whole(
              "portrait.update.keep-days",
              0,
              0,
              36_500,
              "How many days of rows `update` keeps in the home. 0 keeps all. auto keeps those of portrait.window.days.")
          .orAuto();

  public static final Setting<Integer> OVERLAP_DAYS =
      Setting.whole(
          "portrait.update.overlap-days",
          60,
          1,
          36_500,
          "`update` reads a database's rows of this many days again, since orders are cancelled and refunded late.");

  public static final Setting<List<LocalDate>> QUIET_DAYS =
      new Setting<>(
          "portrait.update.quiet-days",
          "",
          "dates such as 2026-12-25,2027-01-01",
          "Days that are known to be unusual, such as holidays. They are never taken for broken, and no day is compared with them.",
          UpdateKeys::dates);

  private UpdateKeys() {}

  static List<Setting<?>> declared() {
    return List.of(KEEP_DAYS, OVERLAP_DAYS, QUIET_DAYS);
  }

  private static List<LocalDate> dates(String text) {
    try {
      return Arrays.stream(text.split("[,;\\s]+"))
          .filter(day -> !day.isEmpty())
          .map(LocalDate::parse)
          .toList();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
