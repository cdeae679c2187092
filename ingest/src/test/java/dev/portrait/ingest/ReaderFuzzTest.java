package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.RATINGS;
import static dev.portrait.ingest.InputKind.USERS;
import static dev.portrait.ingest.InputKind.VISITS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.ingest.ids.internal.IdFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Any bytes give rows, rejects or a refusal. Any other exception fails these tests. */
class ReaderFuzzTest {
  private static final String SHEET =
      "<w>"
          + Archives.row("user", "product", "score", "time")
          + Archives.row("1", "a", "4.5", "@43830.5")
              .replace("<row>", "<row r='3'>")
              .replace("<c s='1'", "<c r='D3' s='1'")
          + "</w>";
  private static final String LOG =
      "user,time,btag,cate\n1,1560960000,pv,\"a\nb\"\n3,31.12.2020,buy,4\n";
  private static final List<String> TEXTS =
      List.of(
          LOG,
          DocumentsTest.GA4,
          "[" + DocumentsTest.GA4.strip().replace("\n", ",\n ") + "]",
          DocumentsTest.ACCESS_LOG,
          "#Fields: date time c-ip cs-uri-stem\n2024-05-17 10:05:03 192.0.2.1 /p\n",
          "{\"user\":1,\"order_id\":2,\"time\":[1560960000,1],\"btag\":\"pv\",\"item\":[1,2],\"price\":[1,2],\"p\":[{\"key\":\"a\",\"value\":[{}]}]}\n");
  private static final List<String> PACKED =
      List.of(
          "hadoop.csv.snappy",
          "hadoop.csv.lz4",
          "hadoop.csv.deflate",
          "tool.csv.zst",
          "tool.csv.lz4",
          "shop.xlsx");
  private static final String MARKS = "{}[]\",:;\\\n\r\t<>/='.-09 eE\0";

  @Property(seed = "11", tries = 1500)
  void texts(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    read(damage(pick(random, TEXTS).getBytes(UTF_8), random), random);
  }

  @Property(seed = "12", tries = 500)
  void archives(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] whole =
        random.nextInt(3) == 0
            ? Archives.zip("dt=1/a.csv", LOG, "b.csv", LOG)
            : Archives.resource(pick(random, PACKED));
    read(damage(whole, random), random);
  }

  @Property(seed = "13", tries = 300)
  void sheets(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    read(Archives.workbook(damage(SHEET.getBytes(UTF_8), random)), random);
  }

  private static void read(byte[] bytes, Random random) throws IOException {
    ByteSource source =
        ByteSource.of(pick(random, List.of("in", "dt=2024-01-01/cate=%/in")), bytes);
    ReadOptions options =
        Reading.options(
            pick(random, List.of(BEHAVIOR, BEHAVIOR, VISITS, RATINGS, ORDERS, USERS)), "sheet=1");
    try {
      switch (random.nextInt(6)) {
        case 0 -> IdFile.ids(source, Field.ITEM, note -> {});
        case 1 ->
            IdFile.pairs(
                source,
                Field.ITEM,
                note -> {},
                (user, id) -> assertThat(user + id).doesNotContain("\t", "\n"));
        case 2 -> new MessageReader(options, List.of()).read(bytes, Row::raw);
        default -> {
          for (FileFormat format : FileFormat.detectAll(source, options, name -> true)) {
            Reading reading =
                Reading.inSplits(source, FileFormat.decode(format.encode()), 0, bytes.length);
            assertThat(reading.rows().size() + reading.rejects().size())
                .isLessThanOrEqualTo(bytes.length);
          }
        }
      }
    } catch (InputException refusal) {
      assertThat(refusal.getMessage())
          .isNotBlank()
          .doesNotContain("Exception")
          .hasSizeLessThan(5000);
    }
  }

  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int to = Math.min(bytes.length, at + random.nextInt(40));
      switch (random.nextInt(6)) {
        case 0 -> bytes[at] = (byte) random.nextInt();
        case 1 -> bytes = Arrays.copyOf(bytes, at);
        case 2 ->
            bytes =
                Reading.joined(
                    Arrays.copyOf(bytes, at), Arrays.copyOfRange(bytes, to, bytes.length));
        case 3 ->
            bytes =
                Reading.joined(
                    Arrays.copyOf(bytes, to), Arrays.copyOfRange(bytes, at, bytes.length));
        default -> bytes[at] = (byte) MARKS.charAt(random.nextInt(MARKS.length()));
      }
    }
    return bytes;
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
