package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  private static final String HEADER = "user\ttime\tbtag\tbrand\n";

  private static Reading brand(String brand) {
    return Reading.of(BEHAVIOR, HEADER + "1\t1560960000\tpv\t" + brand + "\n");
  }

  private static Reading log(String template, String values, String... settings) {
    StringBuilder text = new StringBuilder(HEADER);
    for (String value : values.split("~")) {
      text.append(template.replace("?", value)).append('\n');
    }
    return Reading.of(BEHAVIOR, text.toString(), settings);
  }

  private static Reading times(String times, String... settings) {
    return log("1\t?\tpv\t2", times, settings);
  }

  private static Reading btags(String btags, String... settings) {
    return log("1\t1560960000\t?\t2", btags, settings);
  }

  private static Reading amounts(String amounts, String... settings) {
    return Reading.of(ORDERS, "user;amount\n1;" + amounts.replace("~", "\n1;") + "\n", settings);
  }

  private static List<String> column(Reading reading, int field) {
    return reading.rows().stream().map(row -> row.split("\\|", -1)[field]).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "2053013555631882655123456789 > 2053013555631882655123456789",
        "50020579.0 > 50020579",
        "50020579.00 > 50020579",
        "007 > 007",
        "=\"007\" > 007",
        "１２３ > 123",
        "1e+05 > 100000",
        "2,520,377 > 2520377",
        "2 520 377 > 2520377",
        "2.268318E+06 > 2268318",
        "1.200000000000000000e+01 > 12",
        "12e34 > 12e34",
        "1.000 > 1.000",
        "1.5 > 1.5",
        "` Acme, Inc.\u00a0` > Acme, Inc.",
        "Nestle\u0301 > Nestlé",
        "NAN > NAN"
      })
  void idsAreNormalised(String written, String id) {
    assertThat(column(brand(written), 4)).containsExactly(id);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " ", "NULL", "null", "\\N", "NaN", "N/A", "#N/A", "NA", "None", "\"\""})
  void missingValuesLeaveTheRowIn(String missing) {
    assertThat(column(brand(missing), 4)).containsExactly("");
  }

  @Test
  void damagedIdsAreRejected() {
    for (String rounded :
        List.of(
            "2.05301E+18",
            "2,05301E+18",
            "2.05301e+18",
            "1E+12",
            "1.23E+05",
            "2.053013555631882752e+18")) {
      assertThat(brand(rounded).reasons()).singleElement().asString().contains("spreadsheet");
    }
    assertThat(brand("a\000b").reasons()).singleElement().asString().contains("control");
    assertThat(brand("华".repeat(334)).reasons()).singleElement().asString().contains("1000 bytes");
    assertThat(brand("x".repeat(1000)).rows()).hasSize(1);
    assertThat(log("?\t1560960000\tpv\t2", "NULL").anonymous()).isEqualTo(1);
  }

  @Test
  void btagsHaveTheirUsualWords() {
    assertThat(
            column(
                btags(
                    "PV~ipv~View~click~clk~collect~Favorite~addtocart~add_to_cart~purchase~transaction"),
                2))
        .containsExactly("pv", "pv", "pv", "pv", "pv", "fav", "fav", "cart", "cart", "buy", "buy");
    assertThat(btags("pv~remove_from_cart~begin_checkout").ignored()).isEqualTo(2);
    assertThat(btags("pv~teleport").reasons())
        .singleElement()
        .asString()
        .contains("portrait.behavior.btags");
  }

  @Test
  void codesForBtagsAreNeverGuessed() {
    assertThatThrownBy(() -> btags("1~2~4"))
        .hasMessageContainingAll("\"4\"", "portrait.behavior.btags");
    Reading reading = btags("1~4.0~-1~9~view", "btags=1=pv, 4=buy, -1=ignore, view=ignore");
    assertThat(column(reading, 2)).containsExactly("pv", "buy");
    assertThat(reading.ignored()).isEqualTo(2);
    assertThat(reading.rejects()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1560960000 > 2019-06-19T16:00:00Z",
        "964,982,703 > 2000-07-30T18:45:03Z",
        "964982703 > 2000-07-30T18:45:03Z",
        "1560960000123 > 2019-06-19T16:00:00.123Z",
        "1560960000123456 > 2019-06-19T16:00:00.123Z",
        "1560960000123456789 > 2019-06-19T16:00:00.123Z",
        "1560960000.5 > 2019-06-19T16:00:00.500Z",
        "1.560960001E9 > 2019-06-19T16:00:01Z",
        "2019-10-01T08:00:00 > 2019-10-01T00:00:00Z",
        "2019-10-01T08:00:00.25Z > 2019-10-01T08:00:00.250Z",
        "2019-10-01T08:00:00-05:30 > 2019-10-01T13:30:00Z",
        "2019-10-01 08:00:00+02 > 2019-10-01T06:00:00Z",
        "2019-10-01 00:00:00 UTC > 2019-10-01T00:00:00Z",
        "2014-12-06 02 > 2014-12-05T18:00:00Z",
        "20190620 > 2019-06-19T16:00:00Z",
        "2019062009 > 2019-06-20T01:00:00Z",
        "20190620090507 > 2019-06-20T01:05:07Z",
        "20190620T090507Z > 2019-06-20T09:05:07Z",
        "2017/5/2 8:05 > 2017-05-02T00:05:00Z",
        "31.12.2020 > 2020-12-30T16:00:00Z",
        "12/31/2020 12:30 AM > 2020-12-30T16:30:00Z",
        "1/31/24 8:00 PM > 2024-01-31T12:00:00Z",
        "31 Jan 2024 09:00 > 2024-01-31T01:00:00Z",
        "January 3, 2024 > 2024-01-02T16:00:00Z",
        "Wed Jan 31 09:00:00 UTC 2024 > 2024-01-31T09:00:00Z",
        "31/Jan/2024:09:00:00 +0100 > 2024-01-31T08:00:00Z",
        "2024年1月31日 下午3:05 > 2024-01-31T07:05:00Z",
        "45322.375 > 2024-01-31T01:00:00Z"
      })
  void timesAreReadInTheConfiguredZone(String written, String instant) {
    assertThat(column(times(written, "portrait.time.zone=Asia/Shanghai"), 1))
        .containsExactly(instant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2019-02-29",
        "2019-13-01",
        "2019-01-01 25:00",
        "2019-01-01 10:00 CST",
        "soon",
        "1.56096E+09",
        "NULL",
        "10:30"
      })
  void whatIsNoTimeIsRejected(String written) {
    Reading reading = times("1560960000~" + written);
    assertThat(reading.rows()).hasSize(1);
    assertThat(reading.reasons()).singleElement().asString().startsWith("time ");
  }

  @Test
  void dayAndMonthAreSettledByTheFileOrTheUser() {
    assertThat(column(times("01/02/2024~13/02/2024"), 1)).first().isEqualTo("2024-02-01T00:00:00Z");
    assertThat(column(times("01/02/2024~02/13/2024"), 1)).first().isEqualTo("2024-01-02T00:00:00Z");
    assertThat(column(times("01/02/2024", "date-order=dmy"), 1))
        .containsExactly("2024-02-01T00:00:00Z");
    for (String unclear : List.of("01/02/2024~03.04.2024", "13/02/2024~02/13/2024", "20/01/15")) {
      assertThatThrownBy(() -> times(unclear))
          .hasMessageContainingAll("in.csv", "portrait.behavior.date-order");
    }
  }

  @Test
  void evidenceIsSoughtBeyondTheFirstSampleAndDoubtAfterItIsRejected() {
    String early = "01/02/2024~".repeat(3000);
    assertThat(column(times(early + "13/02/2024~" + early), 1))
        .first()
        .isEqualTo("2024-02-01T00:00:00Z");
    assertThat(times("01/01/2024~".repeat(300) + "01/02/2024").reasons())
        .singleElement()
        .asString()
        .contains("date-order");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0620", "620", "06-20", "Jun 20", "6月20日"})
  void aMissingYearIsAskedFor(String day) {
    assertThatThrownBy(() -> times(day)).hasMessageContaining("portrait.behavior.year");
    assertThat(column(times(day, "year=2015"), 1)).containsExactly("2015-06-20T00:00:00Z");
  }

  @Test
  void absurdTimesAreKeptAndCounted() {
    String values = "1560960000~-1586903608~0~2122867355";
    assertThat(times(values).rows()).hasSize(4);
    assertThat(times(values).absurd()).isEqualTo(3);
    assertThat(times(values, "portrait.time.latest=2040-01-01").absurd()).isEqualTo(2);
  }

  @Test
  void wholeDaysGetAWarning() {
    assertThat(times("20190620~20190621").notes()).contains("whole days", "portrait.dedup");
    assertThat(times("1560960000~1561046400").notes()).contains("whole days");
    assertThat(times("1560960000~1560960001").notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "12.50 > 12.50",
        "12,50 > 12.50",
        "1,234.5 > 1234.5",
        "1.234,5 > 1234.5",
        "1\u00a0234,5 > 1234.5",
        "1'234.50 > 1234.50",
        "1,23,456.5 > 123456.5",
        "1,234,567 > 1234567",
        "0,125 > 0.125",
        "$9.99 > 9.99",
        "-€3,5 > -3.5",
        "$-3 > -3",
        "(4.00) > -4.00",
        "￥12 > 12",
        "12元 > 12",
        "9,99 EUR > 9.99",
        "1.5e3 > 1500",
        ".5 > 0.5",
        "１２.５ > 12.5",
        "12345678901234567890.25 > 12345678901234567890.25"
      })
  void amountsAreReadExactly(String written, String amount) {
    assertThat(column(amounts(written), 1)).containsExactly(amount);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5k", "10%", "3万", "1.2.3", "1,2.3", "Infinity", "1e999", "(4", "-"})
  void whatIsNoAmountIsRejected(String written) {
    assertThat(amounts("1.5~" + written).reasons())
        .singleElement()
        .asString()
        .contains("not a number");
  }

  @Test
  void aRowOfTotalsIsNoProduct() {
    String lines =
        """
        user,order,time,sku,description,quantity,line_total
        ann,1,2024-03-18 10:00,A1,Mug,2,8
        ,2,2024-03-18 11:00,B2,Total,1,3
        ,,,Total,,3,11
        ,,,,合计,3,11
        """;
    Reading reading = Reading.of(ORDERS, lines + ",,,,,3,11\n");
    assertThat(reading.ignored()).isEqualTo(3);
    assertThat(reading.anonymous()).isEqualTo(1);
    assertThat(reading.notes()).contains("a row of totals");
  }

  @Test
  void aRowOfTotalsIsNoCustomer() {
    Reading reading = Reading.of(ORDERS, "user,amount,order\nTom,2,4.0128e+10\nTotal,2,\n");
    assertThat(reading.rows()).containsExactly("Tom|2|40128000000||");
    assertThat(reading.ignored()).isEqualTo(1);
  }

  @Test
  void theDecimalMarkIsSettledByTheFileOrTheUser() {
    assertThat(column(amounts("1.234~2,5"), 1)).containsExactly("1234", "2.5");
    assertThat(column(amounts("1,234~2.5"), 1)).containsExactly("1234", "2.5");
    assertThat(column(amounts("1,234", "decimal=comma"), 1)).containsExactly("1.234");
    assertThat(column(Reading.of(ORDERS, "user,amount\n1,1.234\n"), 1)).containsExactly("1.234");
    assertThatThrownBy(() -> amounts("1.234~5")).hasMessageContaining("portrait.orders.decimal");
    assertThat(amounts("5~".repeat(300) + "1.234").reasons())
        .singleElement()
        .asString()
        .contains("portrait.orders.decimal");
  }
}
