package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.RATINGS;
import static dev.portrait.ingest.InputKind.USERS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.ingest.ids.internal.IdFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
  private static final String RECALCULATE = "<calcPr fullCalcOnLoad='1'/>";
  private static final String NO_RESULT = "<c><f>A1</f><v/></c>";
  private static final String STRAY = "<c r='XFD2'><v>9</v></c>";

  private static byte[] workbook(String properties, String... rows) {
    return Archives.workbook(properties, "<w>" + String.join("", rows) + "</w>");
  }

  /** A row of these values, and after them this cell. */
  private static String row(String cell, String... values) {
    return Archives.row(values).replace("</row>", cell + "</row>");
  }

  private static String result(int value) {
    return "<c><f>A1</f><v>" + value + "</v></c>";
  }

  @Test
  void aTotalThatWasNeverCalculatedIsQuantityTimesPrice() throws IOException {
    ByteSource source = ByteSource.of("in", Archives.resource("uncalculated-formulas.xlsx"));
    FileFormat format = FileFormat.detect(source, Reading.options(ORDERS));
    List<String> amounts = new ArrayList<>();
    try (RowReader reader = RowReader.open(source, format, 0, source.length(), reject -> {})) {
      while (reader.next()) {
        Row row = reader.row();
        amounts.add(
            row.text(Field.AMOUNT) + "=" + row.text(Field.QUANTITY) + "x" + row.text(Field.PRICE));
      }
    }
    assertThat(amounts).hasSize(40).startsWith("=2x10.5", "=2x11.5");
    assertThat(format.notes())
        .anyMatch(note -> note.contains("\"total\"") && note.contains("never calculated"));
  }

  @ParameterizedTest
  @ValueSource(strings = {NO_RESULT, "<c t='str'><f>A1</f></c>", "<c><f>A1</f><v>0</v></c>"})
  void aColumnThatIsReadMustHaveBeenCalculated(String formula) {
    byte[] workbook =
        workbook(RECALCULATE, Archives.row("user", "amount"), row(formula, "1"), row(formula, "2"));
    assertThatThrownBy(() -> Reading.of(ORDERS, workbook))
        .hasMessageContainingAll("\"amount\"", "never calculated", "save");
  }

  @Test
  void oneFormulaWithoutAResultCostsItsRow() {
    String rated = Archives.row("a", "4", "7");
    Reading reading =
        Reading.of(
            RATINGS,
            workbook(
                "",
                Archives.row("product", "score", "user"),
                rated,
                row(NO_RESULT, "b", "5"),
                rated));
    assertThat(reading.rows()).hasSize(2);
    assertThat(reading.anonymous()).isZero();
    assertThat(reading.reasons())
        .singleElement()
        .asString()
        .contains("\"user\"", "never calculated");
  }

  @Test
  void aListOfIdsMustHaveBeenCalculated() {
    ByteSource list =
        ByteSource.of("ids", workbook(RECALCULATE, Archives.row("7"), row(result(0))));
    assertThatThrownBy(() -> IdFile.ids(list, Field.ITEM, note -> {}))
        .hasMessageContaining("never calculated");
  }

  @Test
  void aSavedResultMayBeZeroOrEmpty() {
    String header = Archives.row("user", "points");
    assertThat(Reading.of(USERS, workbook("", header, row(result(0), "1"))).rows())
        .containsExactly("1 {points=0}");
    Reading reading =
        Reading.of(
            USERS,
            workbook(
                RECALCULATE,
                header,
                row(result(0), "1"),
                row(result(5), "2"),
                row("<c t='str'><f>A1</f><v/></c>", "3")));
    assertThat(reading.rows()).containsExactly("1 {points=0}", "2 {points=5}", "3");
    assertThat(reading.notes()).doesNotContain("calculated");
  }

  @Test
  void formulasBesideAndBelowTheTableNeedNoResults() {
    Reading reading =
        Reading.of(
            RATINGS,
            workbook(
                RECALCULATE,
                Archives.row("user", "product", "score", "check"),
                row(NO_RESULT, "1", "a", "4"),
                row(NO_RESULT, "", "")));
    assertThat(reading.rows()).containsExactly("1|a|4|");
    assertThat(reading.rejects()).isEmpty();
  }

  @Test
  void aStrayCellFarFromTheTableDoesNotWidenItsRows() {
    byte[] workbook =
        workbook(
            "",
            Archives.row("user", "city"),
            row(STRAY, "1", "Rome"),
            Archives.row("2", "Oslo").repeat(2000));
    Reading reading = Reading.of(USERS, workbook, "portrait.input.max-unpacked=1m");
    assertThat(reading.format().describe())
        .containsEntry("extra", "column 2 (city), column 3, column 4");
    assertThat(reading.rows()).hasSize(2001).startsWith("1 {city=Rome}", "2 {city=Oslo}");
  }

  @Test
  void laterCellsBetweenTheTableAndAStrayOneAreKept() {
    String late = row("<c r='ZY9'><v>7</v></c><c r='ZZ9'><v>8</v></c>", "3", "Bern");
    Reading reading =
        Reading.of(
            USERS, workbook("", row(STRAY, "1", "Rome").repeat(1200), late), "columns=user=1");
    assertThat(reading.rows()).hasSize(1201).endsWith("3 {column2=Bern, column3=7 8}");
  }

  @Test
  void suchASheetSavedAsCsvIsDescribedInAFewWords() {
    String commas = ",".repeat(16_382);
    byte[] csv = ("user,city" + commas + "\n1,Rome" + commas + "9\n").getBytes(UTF_8);
    assertThat(Reading.of(USERS, csv).format().describe())
        .containsEntry("extra", "column 2 (city), columns 3 to 16384");
  }

  @Test
  void aDateMayBeStoredAsIsoText() {
    String date = "<c t='d' s='1'><v>2024-01-02T03:04:05</v></c>";
    byte[] workbook =
        workbook("", Archives.row("user", "product", "score", "time"), row(date, "1", "a", "4"));
    assertThat(Reading.of(RATINGS, workbook).rows()).containsExactly("1|a|4|2024-01-02T03:04:05Z");
  }
}
