package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.USERS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a read or a buffer happens to end changes no row. */
class ShortReadsTest {
  private static final String LOG = "user,time,btag,cate\n1,1560960000,pv,2\n3,1560960001,buy,4\n";

  @ParameterizedTest
  @ValueSource(ints = {744, 2500})
  void everyFileOfALargeZipIsRead(int files) throws IOException {
    ByteSource zip = ByteSource.of("hourly.zip", hourly(files));
    int rows = 0;
    for (FileFormat format : FileFormat.detectAll(zip, Reading.options(BEHAVIOR), name -> true)) {
      rows += Reading.inSplits(zip, format, 0, zip.length()).rows().size();
    }
    assertThat(rows).isEqualTo(2 * files);
  }

  @Test
  void aZipWhoseDirectoryBreaksOffIsRefused() {
    byte[] zip = hourly(2);
    zip[new String(zip, ISO_8859_1).lastIndexOf("PK\001\002")] = 0;
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, zip)).hasMessageContaining("damaged");
  }

  @Test
  void aStreamThatGivesAByteAtATimeGivesTheSameRows() throws IOException {
    byte[] gzip = Reading.packed(true, LOG.getBytes(UTF_8));
    List<byte[]> forms =
        new ArrayList<>(
            List.of(
                LOG.getBytes(UTF_8),
                LOG.getBytes(UTF_16),
                Reading.joined(gzip, gzip),
                Reading.packed(false, LOG.getBytes(UTF_8)),
                hourly(1)));
    for (String name :
        List.of(
            "hadoop.csv.snappy",
            "hadoop.csv.lz4",
            "hadoop.csv.deflate",
            "tool.csv.zst",
            "tool.csv.lz4")) {
      forms.add(Reading.joined(Archives.resource(name), Archives.resource(name)));
    }
    for (byte[] form : forms) {
      assertThat(Reading.of(BEHAVIOR, trickling(form)).rows())
          .isNotEmpty()
          .isEqualTo(Reading.of(BEHAVIOR, form).rows());
    }
    byte[] workbook = Archives.resource("shop.xlsx");
    assertThat(Reading.of(ORDERS, trickling(workbook), "sheet=1").rows())
        .hasSize(2)
        .isEqualTo(Reading.of(ORDERS, workbook, "sheet=1").rows());
  }

  @Test
  void twoNumbersOfAMalformedRecordAreNotJoinedBetweenReads() {
    Reading reading = Reading.of(USERS, trickling("[{\"id\":1 2},{\"id\":3}]".getBytes(UTF_8)));
    assertThat(reading.rows()).containsExactly("3");
    assertThat(reading.rejects()).hasSize(1);
  }

  private static byte[] hourly(int files) {
    List<Object> members = new ArrayList<>();
    for (int hour = 0; hour < files; hour++) {
      members.add("exports/behavior/2019-06/events-of-the-hour-" + hour + ".csv");
      members.add(LOG);
    }
    return Archives.zip(members.toArray());
  }

  private static ByteSource trickling(byte[] bytes) {
    return new ByteSource() {
      @Override
      public String name() {
        return "in";
      }

      @Override
      public long length() {
        return bytes.length;
      }

      @Override
      public InputStream open(long offset) {
        InputStream all = new ByteArrayInputStream(bytes, (int) offset, bytes.length);
        return new InputStream() {
          @Override
          public int read() throws IOException {
            return all.read();
          }

          @Override
          public int read(byte[] b, int off, int len) throws IOException {
            return all.read(b, off, Math.min(len, 1));
          }
        };
      }
    };
  }
}
