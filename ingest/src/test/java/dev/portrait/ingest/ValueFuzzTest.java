package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.ingest.text.Words;
import dev.portrait.ingest.urls.internal.ShopUrls;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.NumberParser;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import dev.portrait.ingest.value.TimeParser;
import dev.portrait.ingest.value.TimeStyle;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Whatever a cell holds, it gives a value, a problem or a question, and the fast paths agree. */
class ValueFuzzTest {
  private static final List<String> PIECES =
      List.of(
          ("0~1~00~12~13~31~59~000~1234~2024~45322~1700000000~99999999999999999999~-~+~.~,~:~/~ ~'~(~)~%~e~E+~T~Z~PM"
                  + "~Jan~年~月~日~１~٣~$~€~EUR~NULL~None~guest~cancelled~refund~2024-01-31~13:08~0.5~[~]~['~|~=~\u00a0~\u0001~\ud83d\ude00"
                  + "~/products/~?product_id=~%C3")
              .split("~"));
  private static final List<String> NAMES =
      List.of(
          ("order_id date time year month day hour quantity price total discount status type sku name tags categories image"
                  + " email refunded_amount cancelled_at paid_at created_at handle")
              .split(" "));

  private final Random random = new Random(15);

  private String cell() {
    StringBuilder cell = new StringBuilder();
    for (int left = random.nextInt(random.nextBoolean() ? 3 : 9); left > 0; left--) {
      cell.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return Texts.tidy(cell.toString());
  }

  private static byte[] padded(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Arrays.copyOf(bytes, bytes.length + Words.PADDING);
  }

  private <T> T any(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void numbers() {
    int read = 0;
    for (int i = 0; i < 20_000; i++) {
      String text = cell();
      NumberParser parser = new NumberParser(any(DecimalMark.values()));
      BigDecimal slow = parser.parse(text) == Problem.NONE ? parser.decimal() : null;
      read += slow == null ? 0 : 1;
      assertThat(slow == null || slow.toPlainString().length() < 200).as(text).isTrue();
      if (parser.parsePlain(padded(text), 0, text.getBytes(UTF_8).length) && slow != null) {
        assertThat(parser.decimal()).as(text).isEqualByComparingTo(slow);
      }
    }
    assertThat(read).isGreaterThan(1000);
  }

  @Test
  void times() {
    int read = 0;
    ZoneId zone = ZoneId.of("America/Sao_Paulo");
    for (int i = 0; i < 20_000; i++) {
      String text = cell();
      TimeParser parser =
          new TimeParser(
              new TimeStyle(
                  any(TimeStyle.Order.values()),
                  any(TimeStyle.Numbers.values()),
                  i % 2 * 2024,
                  zone));
      Problem slow = parser.parse(text);
      long millis = parser.millis();
      read += slow == Problem.NONE ? 1 : 0;
      if (text.length() <= 80
          && parser.parse(padded(text), 0, text.getBytes(UTF_8).length) == Problem.NONE) {
        assertThat(slow).as(text).isEqualTo(Problem.NONE);
        assertThat(parser.millis()).as(text).isEqualTo(millis);
      }
    }
    assertThat(read).isGreaterThan(500);
  }

  @Test
  void ids() {
    for (int i = 0; i < 20_000; i++) {
      String text = cell();
      String id = Ids.ofText(text);
      if (!text.isEmpty() && Ids.isClean(padded(text), 0, text.getBytes(UTF_8).length, true)) {
        assertThat(id).isEqualTo(text);
        assertThat(Texts.isMissing(text)).as(text).isFalse();
      }
      assertThat(Ids.check(ShopUrls.product(text))).as(text).isEqualTo(Problem.NONE);
    }
  }

  @Test
  void everyRowIsReadOrRejectedOrTheFileIsAskedAbout() {
    int read = 0;
    for (int i = 0; i < 1500; i++) {
      InputKind kind = i % 3 == 0 ? InputKind.PRODUCTS : InputKind.ORDERS;
      StringJoiner header =
          new StringJoiner("\t")
              .add(kind == InputKind.ORDERS ? "user\tamount" : "product_id\ttitle");
      List<String> names =
          random.ints(0, NAMES.size()).distinct().limit(5).mapToObj(NAMES::get).toList();
      names.forEach(header::add);
      StringBuilder file = new StringBuilder(header + "\n");
      for (int row = 0; row < 3; row++) {
        file.append("u").append(row).append("\t12.5");
        names.forEach(name -> file.append('\t').append(cell()));
        file.append('\n');
      }
      try {
        Reading reading =
            Reading.of(
                kind,
                file.toString(),
                "columns=" + (kind == InputKind.ORDERS ? "user=user" : "product=product_id"));
        assertThat(reading.rows().size() + reading.rejects().size())
            .as(file.toString())
            .isEqualTo(3);
        read += reading.rows().size();
      } catch (InputException question) {
        assertThat(question).as(file.toString()).hasMessageStartingWith("in.csv");
      }
    }
    assertThat(read).isGreaterThan(1000);
  }
}
