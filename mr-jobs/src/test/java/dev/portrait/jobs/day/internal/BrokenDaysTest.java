package dev.portrait.jobs.day.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.jobs.run.internal.SourceDay;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenDaysTest {
  private static final LocalDate LAST = LocalDate.parse("2024-03-29");

  private static SourceDay day(
      LocalDate date, long rows, long users, double revenue, long guests, long rejects, long buys) {
    return new SourceDay(
        date.toString(), rows, rows - guests, users, revenue, guests, rejects, Map.of("buy", buys));
  }

  private static List<String> judge(SourceDay last, int daysBefore, String quiet, LocalDate seen) {
    List<SourceDay> days = new ArrayList<>();
    LAST.minusDays(daysBefore)
        .datesUntil(last.date())
        .forEach(date -> days.add(day(date, 4000, 300, 9000, 400, 4, 200)));
    days.add(last);
    Settings settings = new Settings(new Configuration(false)).with(Keys.QUIET_DAYS, quiet);
    return new BrokenDays("orders", days, settings).since(seen, Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      199  | 300 | 9000   | 0    | 0   | 20  | 199 distinct rows where about 3,600 were expected
      4000 | 1   | 9000   | 400  | 0   | 200 | 1 users where about 300
      4000 | 300 | 0      | 400  | 0   | 200 | 0 in revenue where about 9,000
      4000 | 300 | 900000 | 400  | 0   | 200 | 900,000 in revenue
      4000 | 300 | 9000   | 400  | 0   | 0   | 0 buy events where about 200
      9000 | 300 | 9000   | 7000 | 0   | 200 | 2,000 rows with a user where about 8,100
      4000 | 300 | 9000   | 400  | 500 | 200 | 500 rejected rows where about 4
      """)
  void eachFigureIsComparedWithTheSameWeekdays(
      long rows, long users, double revenue, long guests, long rejects, long buys, String said) {
    SourceDay last = day(LAST, rows, users, revenue, guests, rejects, buys);

    assertThat(judge(last, 28, "", LocalDate.MAX))
        .singleElement()
        .asString()
        .contains("Friday 2024-03-29", said);
    assertThat(judge(last, 28, "2024-01-01, 2024-03-29", LocalDate.MAX))
        .as("on a quiet day")
        .isEmpty();
    assertThat(judge(last, 13, "", LocalDate.MAX)).as("with one Friday before it").isEmpty();
  }

  @Test
  void aSlowDayAndASaleAreNotBroken() {
    assertThat(judge(day(LAST, 1500, 110, 3100, 150, 30, 40), 28, "", LAST.minusDays(9))).isEmpty();
    assertThat(judge(day(LAST, 40_000, 2500, 150_000, 9000, 50, 4000), 28, "", LAST.minusDays(9)))
        .isEmpty();
  }
}
