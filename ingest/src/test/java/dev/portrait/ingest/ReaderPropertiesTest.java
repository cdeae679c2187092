package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReaderPropertiesTest {
  private static final List<String> NAMES =
      List.of("user", "time", "btag", "cate", "brand", "note");
  private static final String[] BRANDS = {
    "", "42", "Acme", "a, b; c", "华为手机", "15\" wide", "x^y|z::w"
  };
  private static final String[] NOTES = {
    "", "ok", "two\nlines", "\"\n\"", "a\n1,1560960000,pv,1,2,x\nb", "\n\n"
  };
  private static final String[] SCRAPS = {
    ",",
    ",",
    "\n",
    "\n",
    "\r",
    "\"",
    "\"\"",
    "\\",
    " ",
    "\t",
    ";",
    "::",
    "{",
    "}",
    "[",
    ".",
    "-",
    "/",
    ":",
    "e+",
    "E9",
    "0",
    "99999999999999999999",
    "2019-10-01",
    "T",
    " Jan ",
    "NULL",
    "pv",
    "\000",
    "\377",
    "\344\270",
    "$",
    "(",
    "user"
  };
  private static final String[] TABLES = {
    "BEHAVIOR user,time,btag,cate,brand\n1,2019-10-01 08:00:00,pv,10,\"a, b\"\n",
    "BEHAVIOR 1,2,3,pv,1511544070\n4,5,6,buy,1511544071\n",
    "BEHAVIOR \n{\"user\":1,\"time\":\"31.12.2020\",\"btag\":\"pv\",\"cate\":[1,2]}\n",
    "ORDERS user;amount;time;note\n1;1.234,5 EUR;31 Jan 2024 8:05 PM;x\n",
    "RATINGS 1::2::3.5::20190620\n1::3::4::20190621\n",
    "PRODUCTS id^name^tags\n1^\"a\nb\"^c|d\n",
    "VISITS user url time\n1 /a 2019/1/2 8:05\n",
    "USERS id\tage\nann\t3\n",
    "ADS ad|cate|price\n1|2|$3.50\n"
  };

  @Property(seed = "1", tries = 400)
  void neitherTheFormNorTheSplitsChangeTheRows(@ForAll Random random) throws IOException {
    List<String> expected = new ArrayList<>();
    List<List<String>> table = new ArrayList<>(List.of(NAMES));
    int timeForm = random.nextInt(4);
    for (int left = 1 + random.nextInt(30); left > 0; left--) {
      String user = Long.toString(random.nextLong() >>> 1 >>> random.nextInt(63));
      Instant time = Instant.ofEpochSecond(1_500_000_000L + random.nextInt(100_000_000));
      String btag = Btag.values()[random.nextInt(4)].key();
      String cate = "0" + random.nextInt(99);
      String brand = pick(random, BRANDS);
      expected.add(String.join("|", user, time.toString(), btag, cate, brand, ""));
      String written =
          switch (timeForm) {
            case 0 -> "" + time.getEpochSecond();
            case 1 -> "" + time.toEpochMilli();
            case 2 -> time.atOffset(ZoneOffset.ofHours(8)).toString();
            default -> time.toString().replace('T', ' ').replace("Z", " UTC");
          };
      table.add(
          List.of(
              user,
              written,
              btag,
              cate,
              brand.isEmpty() ? pick(random, "", "NULL", "\\N") : brand,
              pick(random, NOTES)));
    }
    byte[] bytes =
        write(table, random)
            .getBytes(Charset.forName(pick(random, "UTF-8", "UTF-8", "GBK", "UTF-16")));
    ByteSource source =
        ByteSource.of(
            "in", random.nextInt(8) == 0 ? Reading.packed(random.nextBoolean(), bytes) : bytes);

    Reading whole = Reading.of(BEHAVIOR, source);
    assertThat(whole.rejects()).isEmpty();
    assertThat(whole.rows()).isEqualTo(expected);
    assertSplitsAgree(source, whole, random);
  }

  @Property(seed = "2", tries = 4000)
  void noDamageCrashesTheReaderOrLosesALine(@ForAll Random random) throws IOException {
    String[] table = pick(random, TABLES).split(" ", 2);
    String lastRow = table[1].substring(table[1].indexOf('\n') + 1);
    StringBuilder text = new StringBuilder(table[1] + lastRow.repeat(random.nextInt(6)));
    for (int edits = random.nextInt(8); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(3), pick(random, SCRAPS));
    }
    ByteSource source = ByteSource.of("in", text.toString().getBytes(ISO_8859_1));
    Reading whole;
    try {
      whole = Reading.of(InputKind.valueOf(table[0]), source);
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("in: ").doesNotContain("\n");
      return;
    }
    String lineEnd = Character.toString(whole.format().format.dialect().lineEnd());
    int lines =
        text.toString().split(lineEnd, -1).length - (text.toString().endsWith(lineEnd) ? 1 : 0);
    assertThat(whole.lines()).isEqualTo(lines);
    assertSplitsAgree(source, whole, random);
  }

  @Property(seed = "3", tries = 500)
  void everyRecordIsReturnedOrCounted(@ForAll Random random) throws IOException {
    StringBuilder text =
        new StringBuilder("user,time,btag,cate\n" + "1,1560960000,pv,2\n".repeat(50));
    int records = 50 + random.nextInt(40);
    for (int i = 50; i < records; i++) {
      StringBuilder row = new StringBuilder("1,1560960000," + pick(random, "pv", "skip") + ",2");
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        row.insert(random.nextInt(row.length() + 1), pick(random, SCRAPS).replace("\n", ""));
      }
      text.append(row).append(pick(random, "\n", "\r\n", "\n\n"));
    }
    ByteSource source = ByteSource.of("in", text.toString().getBytes(UTF_8));
    Reading whole = Reading.of(BEHAVIOR, source, "btags=skip=ignore");
    assertThat(whole.rows().size() + whole.ignored() + whole.anonymous() + whole.rejects().size())
        .isEqualTo(records);
    assertSplitsAgree(source, whole, random);
  }

  private static void assertSplitsAgree(ByteSource source, Reading whole, Random random)
      throws IOException {
    if (whole.format().splittable()) {
      LongStream inner = random.longs(1 + random.nextInt(12), 0, source.length());
      long[] cuts = LongStream.concat(inner, LongStream.of(0, source.length())).sorted().toArray();
      assertThat(Reading.asJob(source, whole.format(), cuts)).isEqualTo(whole);
    }
  }

  private static String write(List<List<String>> table, Random random) {
    List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
    Collections.shuffle(order, random);
    String separator = pick(random, ",", ",", "\t", ";", "|", "^", "::", "\001", "json");
    String lineEnd = pick(random, "\n", "\r\n", "\r");
    boolean json = separator.equals("json");
    boolean quoteAll = random.nextInt(4) == 0;
    List<String> lines = new ArrayList<>();
    if (!json && random.nextInt(4) == 0) {
      lines.add("Exported on 2020-01-01");
    }
    for (List<String> row : table.subList(json ? 1 : 0, table.size())) {
      lines.add(
          json
              ? order.stream()
                  .map(i -> json(NAMES.get(i)) + ":" + json(row.get(i)))
                  .collect(Collectors.joining(",", "{", "}"))
              : order.stream()
                  .map(i -> cell(row.get(i), separator, quoteAll))
                  .collect(Collectors.joining(separator)));
      if (random.nextInt(10) == 0) {
        lines.add("");
      }
    }
    return String.join(lineEnd, lines) + (random.nextBoolean() ? lineEnd : "");
  }

  private static String cell(String value, String separator, boolean quoteAll) {
    boolean quoted = quoteAll || value.contains(separator) || value.contains("\n");
    return quoted ? '"' + value.replace("\"", "\"\"") + '"' : value;
  }

  private static String json(String value) {
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
