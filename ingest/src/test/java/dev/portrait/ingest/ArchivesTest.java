package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.RATINGS;
import static dev.portrait.ingest.InputKind.USERS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchivesTest {
  private static final String LOG = "user,time,btag,cate\n1,1560960000,pv,2\n3,1560960001,buy,4\n";
  private static final List<String> ROWS = Reading.of(BEHAVIOR, LOG).rows();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hadoop.csv.snappy",
        "hadoop.csv.lz4",
        "hadoop.csv.deflate",
        "tool.csv.zst",
        "tool.csv.lz4"
      })
  void readsWhatHadoopAndTheToolsPack(String name) {
    byte[] packed = Archives.resource(name);
    assertThat(Reading.of(BEHAVIOR, packed).rows()).hasSize(2).isEqualTo(ROWS);
    byte[] twice = Reading.joined(packed, packed);
    assertThat(Reading.of(BEHAVIOR, twice).rows()).hasSize(4);
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, Arrays.copyOf(twice, twice.length - 6)))
        .hasMessageContaining("cut off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hadoop.csv.snappy", "hadoop.csv.lz4"})
  void aHadoopBlockThatIsCutAnywhereOrClaimsGigabytesIsRefused(String name) {
    byte[] block = Archives.resource(name);
    byte[] twice = Reading.joined(block, block);
    for (int length = block.length + 1; length < twice.length; length++) {
      byte[] cut = Arrays.copyOf(twice, length);
      assertThatThrownBy(() -> Reading.of(BEHAVIOR, cut)).hasMessageContaining("cut off");
    }
    twice[block.length + Integer.BYTES] = Byte.MAX_VALUE;
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, twice)).hasMessageContaining("damaged");
  }

  @Test
  void readsFramedSnappyAndNoTextAsZlib() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new FramedSnappyCompressorOutputStream(packed)) {
      out.write(LOG.getBytes(UTF_8));
    }
    assertThat(Reading.of(BEHAVIOR, packed.toByteArray()).rows()).isEqualTo(ROWS);
    assertThat(Reading.of(RATINGS, "x^7^4.5\ny^8^3\n").rows())
        .containsExactly("x|7|4.5|", "y|8|3|");
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, new byte[4])).isInstanceOf(NoRowsException.class);
  }

  @Test
  void eachFileOfAZipHasItsOwnForm() throws IOException {
    ByteSource zip =
        ByteSource.of(
            "logs.zip",
            Archives.zip(
                "README.txt", "About these files",
                "__MACOSX/._a.csv", "\0\0",
                "a.csv", LOG,
                "b.gz", Reading.packed(true, LOG.replace(',', ';').getBytes(UTF_8)),
                "btag=fav/c.jsonl", "{\"user\":5,\"time\":1560960000,\"cate\":6}",
                "empty.csv", ""));
    List<FileFormat> formats = FileFormat.detectAll(zip, Reading.options(BEHAVIOR), name -> true);
    List<String> rows = new ArrayList<>();
    for (FileFormat format : formats) {
      rows.addAll(
          Reading.inSplits(zip, FileFormat.decode(format.encode()), 0, zip.length()).rows());
    }

    assertThat(formats)
        .extracting(format -> format.nameIn(zip))
        .containsExactly("logs.zip/a.csv", "logs.zip/b.gz", "logs.zip/btag=fav/c.jsonl");
    assertThat(rows).hasSize(5).containsAll(ROWS).endsWith("5|2019-06-19T16:00:00Z|fav|6||");
    assertThat(formats.get(0).notes()).anyMatch(note -> note.contains("README.txt"));
  }

  @Test
  void aZipsFileOfAnotherKindIsNamedAndCanBeLeftOut() throws IOException {
    ByteSource zip =
        ByteSource.of("all.zip", Archives.zip("log.csv", LOG, "shops.csv", "shop,city\n1,a\n"));
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, zip))
        .hasMessageContainingAll("all.zip/shops.csv: ", "all.zip/NAME");
    assertThat(FileFormat.detectAll(zip, Reading.options(BEHAVIOR), "log.csv"::equals)).hasSize(1);
    assertThatThrownBy(
            () -> Reading.of(BEHAVIOR, Archives.zip("in.zip", Archives.zip("log.csv", LOG))))
        .hasMessageContaining("archive inside an archive");
  }

  @Test
  void nothingUnpacksPastTheLimit() throws IOException {
    String large = LOG + "1,1560960000,pv,2\n".repeat(10_000);
    String limit = "portrait.input.max-unpacked=100k";
    for (byte[] zip :
        List.of(
            Archives.zip("a.csv", large),
            Archives.workbook(large),
            Archives.zip("a.gz", Reading.packed(true, large.getBytes(UTF_8))))) {
      assertThatThrownBy(() -> Reading.of(BEHAVIOR, zip, limit))
          .hasMessageContainingAll("102,400 bytes", "portrait.input.max-unpacked");
    }
    byte[] lying = Archives.zip("a.csv", large);
    ByteBuffer directory = ByteBuffer.wrap(lying).order(ByteOrder.LITTLE_ENDIAN);
    directory.putInt(directory.getInt(lying.length - 6) + 24, 1000);
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, lying, limit)).hasMessageContaining("damaged");
  }

  @Test
  void aSheetIsReadAsItIsShown() {
    Reading orders =
        Reading.of(
            ORDERS, Archives.resource("shop.xlsx"), "sheet=orders", "portrait.time.zone=+08:00");
    assertThat(orders.rows())
        .containsExactly(
            "00007|0.3|536365||2024-01-02T02:30:00Z {note=红色, \"gift\"}",
            "u2|1.234|536366||2024-01-31T16:00:00Z");
    assertThat(orders.rejects())
        .singleElement()
        .matches(row -> row.line() == 7 && row.reason().contains("lost its digits"));
    assertThat(
            Reading.of(ORDERS, Archives.resource("shop.xlsx"), "sheet=1", "decimal=comma")
                .rows()
                .get(1))
        .startsWith("u2|1.234|");
  }

  @Test
  void asksWhichSheet() {
    byte[] workbook = Archives.resource("shop.xlsx");
    assertThatThrownBy(() -> Reading.of(USERS, workbook))
        .hasMessageContainingAll("\"Orders\", \"Users\";", "portrait.users.sheet");
    assertThatThrownBy(() -> Reading.of(USERS, workbook, "sheet=People"))
        .hasMessageContaining("\"Users\"");
    assertThat(Reading.of(USERS, workbook, "sheet=2").rows()).containsExactly("1 {member=TRUE}");
  }

  @Test
  void readsAWorkbookWithInlineTextsAndMacDates() {
    byte[] workbook =
        Archives.workbook(
            "<worksheet><sheetData>"
                + Archives.row("user", "product", "score", "time")
                + Archives.row("1", "a_x0020_b", "4.5", "@43830.5")
                + Archives.row("2", "c", "3")
                + "</sheetData></worksheet>");
    List<String> rows = List.of("1|a b|4.5|2024-01-01T12:00:00Z", "2|c|3|");
    assertThat(Reading.of(RATINGS, workbook).rows()).isEqualTo(rows);
    assertThat(Reading.of(RATINGS, Archives.zip("in.xlsx", workbook)).rows()).isEqualTo(rows);
  }

  @Test
  void expandsNoEntity() {
    String sheet =
        "<!DOCTYPE w [<!ENTITY e 'user'>]><w>" + Archives.row("&e;") + Archives.row("1") + "</w>";
    assertThatThrownBy(() -> Reading.of(USERS, Archives.workbook(sheet)))
        .hasMessageContaining("damaged");
  }
}
