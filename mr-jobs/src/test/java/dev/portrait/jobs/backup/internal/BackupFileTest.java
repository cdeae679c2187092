package dev.portrait.jobs.backup.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.TableKind;
import dev.portrait.settings.UsageException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.KeyValue;
import org.junit.jupiter.api.Test;

class BackupFileTest {
  private static final String DIGEST = "ab".repeat(32);

  private static byte[] backup(String file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BackupFile.write(
        out,
        sink -> {
          sink.time(Instant.ofEpochMilli(5));
          sink.accept(
              TableKind.SHOP,
              new KeyValue(
                  new byte[] {'r'}, new byte[] {'f'}, new byte[] {-1}, 7, new byte[] {'v'}));
          sink.accept(
              TableKind.STATE,
              new KeyValue(new byte[] {'u'}, new byte[] {'e'}, new byte[] {'q'}, 8, new byte[0]));
          sink.file(file, "{}".getBytes(UTF_8));
          sink.forgotten(DIGEST);
        });
    return out.toByteArray();
  }

  private static List<String> read(byte[] bytes) throws IOException {
    List<String> records = new ArrayList<>();
    BackupFile.read(
        "b",
        new ByteArrayInputStream(bytes),
        new BackupFile.Sink() {
          @Override
          public void time(Instant made) {
            records.add(made.toString());
          }

          @Override
          public void accept(TableKind table, Cell cell) {
            records.add(table + " " + CellUtil.toString(cell, true));
          }

          @Override
          public void file(String path, byte[] content) {
            records.add(path + new String(content, UTF_8));
          }

          @Override
          public void forgotten(String digest) {
            records.add(digest);
          }
        });
    return records;
  }

  @Test
  void formatOneStaysAsItIs() throws IOException {
    ByteArrayInputStream in = new ByteArrayInputStream(backup("centres/a.json"));
    assertThat(new String(in.readNBytes(18), UTF_8)).isEqualTo("portrait backup 1\n");
    assertThat(HexFormat.of().formatHex(new GZIPInputStream(in).readAllBytes()))
        .isEqualTo(
            String.join(
                "",
                "540000000000000005",
                "530000000172000000016600000001ff00000000000000070000000176",
                "45000000017500000001650000000171000000000000000800000000",
                "480000000e63656e747265732f612e6a736f6e000000027b7d",
                "4600000040" + "6162".repeat(32),
                "2e"));
    assertThat(read(backup("centres/a.json"))).hasSize(5).endsWith("centres/a.json{}", DIGEST);
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] whole = backup("centres/a.json");
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut)).as("%d bytes", length).isInstanceOf(UsageException.class);
    }
  }

  @Test
  void noFlippedBitChangesWhatIsRead() throws IOException {
    byte[] whole = backup("centres/a.json");
    int refused = 0;
    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] damaged = whole.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      try {
        assertThat(read(damaged)).as("bit %d", bit).isEqualTo(read(whole));
      } catch (UsageException e) {
        refused++;
      }
    }
    assertThat(refused)
        .as("all but gzip's unused header fields")
        .isGreaterThan(8 * (whole.length - 12));
  }

  @Test
  void aLaterFormatOrAForeignPathIsRefused() throws IOException {
    byte[] later = backup("centres/a.json");
    later[16] = '2';
    assertThatThrownBy(() -> read(later)).hasMessageContainingAll("format 2", "upgrade");
    assertThatThrownBy(() -> read(backup("centres/../../a.json"))).hasMessageContaining("damaged");
  }
}
