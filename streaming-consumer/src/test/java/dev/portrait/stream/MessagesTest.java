package dev.portrait.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.settings.Settings;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  private static final Event VIEW =
      new Event.Behavior("7", 1_511_544_070_000L, "pv", "25", "acme", "");
  private static final Event RATING =
      new Event.Rated("4867", new Rating("457976", 4.5, 1_395_676_800_000L));

  private final Settings settings = new Settings(new Configuration(false));
  private final Messages messages = new Messages(settings, List.of());

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7,1511544070,pv,25,acme",
        "7,1511544070000,view,25.0,acme\r\n",
        "7\t1511544070\tipv\t25\tacme",
        "{\r\n  \"user\": 7,\n  \"time\": 1511544070,\n  \"btag\": \"pv\",\n  \"cate\": 25,\n  \"brand\": \"acme\"\n}\n",
        "{\"userId\":7,\"event_time\":\"2017-11-24T17:21:10Z\",\"event_type\":\"click\",\"category_id\":25,\"brand\":\"acme\",\"page\":3}"
      })
  void readsBehaviourInAnyUsualForm(String message) throws IOException {
    assertThat(messages.behavior(bytes(message))).containsExactly(VIEW);
    assertThat(messages.behavior(bytes(message)))
        .as("with the form remembered")
        .containsExactly(VIEW);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "GBK"})
  void readsOtherEncodings(String charset) throws IOException {
    for (String message :
        List.of(
            "7;1511544070;浏览;25;华为",
            "{\"user\":7,\"time\":1511544070,\"btag\":\"pv\",\"cate\":25,\"brand\":\"华为\"}")) {
      assertThat(messages.behavior(message.getBytes(Charset.forName(charset))))
          .containsExactly(new Event.Behavior("7", 1_511_544_070_000L, "pv", "25", "华为", ""));
    }
    assertThat(messages.ratings("4867|457976|4.5|1395676800".getBytes(Charset.forName(charset)), 0))
        .containsExactly(RATING);
  }

  @Test
  void koreanIsNotTakenForGbkAndIsReadOnceItsEncodingIsNamed() throws IOException {
    Charset korean = Charset.forName("x-windows-949");
    byte[] view = "7,1511544070,pv,25,삼성전자".getBytes(korean);
    assertThatThrownBy(() -> messages.behavior(view))
        .hasMessageContaining("portrait.behavior.encoding");
    for (String start : List.of("", "INFO PRODUCT_RATING_PREFIX:")) {
      assertThatThrownBy(() -> messages.ratings((start + "김철수|2|3|1395676800").getBytes(korean), 0))
          .hasMessageContaining("portrait.ratings.encoding");
    }
    assertThat(messages.newGuesses()).isEmpty();

    Configuration conf = new Configuration(false);
    conf.set("portrait.behavior.encoding", "EUC-KR");
    assertThat(new Messages(new Settings(conf), List.of()).behavior(view))
        .containsExactly(new Event.Behavior("7", 1_511_544_070_000L, "pv", "25", "삼성전자", ""));
  }

  @Test
  void aGuessedCodePageIsNotedOnceAndSettlesWhatCouldBeKorean() throws IOException {
    Charset gbk = Charset.forName("GBK");
    byte[] ambiguous = "7,1511544070,pv,25,耐克 美的".getBytes(gbk);
    assertThatThrownBy(() -> messages.behavior(ambiguous)).isInstanceOf(InputException.class);
    messages.behavior("7,1511544070,pv,25,耐克".getBytes(gbk));
    assertThat(messages.behavior(ambiguous)).singleElement().asString().contains("耐克 美的");
    assertThat(messages.newGuesses()).singleElement().asString().contains("read as GB18030");
    assertThat(messages.newGuesses()).isEmpty();
  }

  @Test
  void aMessageMayHoldSeveralEvents() throws IOException {
    String start = "{\"user_id\":7,\"event_timestamp\":1511544070000000,\"event_name\":";
    String item = "{\"item_category\":25,\"item_brand\":\"acme\"}";
    String two = start + "\"view_item\",\"items\":[" + item + "," + item + "]}";

    assertThat(messages.behavior(bytes(two))).containsExactly(VIEW, VIEW);
    assertThat(messages.behavior(bytes("[" + two + ",\n" + two + "]")))
        .hasSize(4)
        .containsOnly(VIEW);
    assertThat(messages.behavior(bytes(two + "\n" + two))).hasSize(4).containsOnly(VIEW);
    assertThat(messages.behavior(bytes(start + "\"session_start\",\"items\":[]}"))).isEmpty();
  }

  @Test
  void readsALineAsTheBatchReadItsLog() throws IOException {
    String header = "user,time,btag,brand,cate\n";
    FileFormat log =
        FileFormat.detect(
            ByteSource.of("log", bytes(header + "1,1511544070,pv,b,c\n")),
            settings.readOptions(InputKind.BEHAVIOR));
    Messages likeTheLog = new Messages(settings, List.of(log.encode()));

    assertThat(likeTheLog.behavior(bytes("7,1511544070,pv,acme,25"))).containsExactly(VIEW);
    assertThat(likeTheLog.behavior(bytes(header))).isEmpty();
    assertThatThrownBy(() -> likeTheLog.behavior(bytes("7,soon,pv,acme,25")))
        .hasMessageContaining("soon");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hello",
        "7,1511544070,pv",
        "7,1511544070,dance,25,acme",
        "{\"user\":7",
        "{\"user\":7}",
        "\u0000\u0001"
      })
  void refusesWhatIsNoEvent(String message) {
    assertThatThrownBy(() -> messages.behavior(bytes(message))).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4867|457976|4.5|1395676800",
        "4867,457976,4.5,1395676800",
        "4867\t457976\t4,5\t2014-03-24 16:00:00",
        "[{\"user\":4867,\"product\":457976,\"stars\":4.5,\"time\":1395676800}]",
        "2014-03-24 16:00:00 INFO [web|3] PRODUCT_RATING_PREFIX:4867|457976|4.5|1395676800\n",
        "{\"level\":\"INFO\",\"message\":\"PRODUCT_RATING_PREFIX:4867|457976|4.5|1395676800\"}"
      })
  void readsRatingsBareOrInALogLine(String message) throws IOException {
    assertThat(messages.ratings(bytes(message), 0)).containsExactly(RATING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "INFO started in 3 s", "12:00 | INFO | web | ready", "{\"level\":\"INFO\"}"})
  void skipsOtherLinesOfALog(String message) throws IOException {
    assertThat(messages.ratings(bytes(message), 0)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1|2|good|1395676800",
        "PRODUCT_RATING_PREFIX:1|2",
        "PRODUCT_RATING_PREFIX:1|2|3",
        "PRODUCT_RATING_PREFIX:",
        "1||3|1395676800",
        "// from the app\n{\"user\":1,\"product\":2,\"score\":3}"
      })
  void refusesABrokenRating(String message) {
    assertThatThrownBy(() -> messages.ratings(bytes(message), 0))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aGuestsEventIsNoErrorAndBelongsToNoProfile() throws IOException {
    assertThat(messages.behavior(bytes(",1511544070,pv,25,acme"))).isEmpty();
    assertThat(messages.ratings(bytes("|2|3|1395676800"), 0)).isEmpty();
    assertThat(
            messages.behavior(
                bytes("{\"user\":null,\"time\":1511544070,\"btag\":\"pv\",\"cate\":25}")))
        .isEmpty();
  }

  @Test
  void aDecimalCommaHoldsForBareRatingsAndNotForJson() throws IOException {
    Configuration conf = new Configuration(false);
    conf.set("portrait.ratings.decimal", "comma");
    Messages european = new Messages(new Settings(conf), List.of());
    Event precise = new Event.Rated("u", new Rating("p", 4.125, 1_395_676_800_000L));
    assertThat(european.ratings(bytes(Messages.json(precise)), 0)).containsExactly(precise);
    assertThat(european.ratings(bytes("u|p|4,125|1395676800"), 0)).containsExactly(precise);
    assertThat(messages.ratings(bytes("u|p|4.125|1395676800"), 0)).containsExactly(precise);
  }

  @Test
  void readsWhatItWrites() throws IOException {
    for (long time : new long[] {1_511_544_070_123L, 0, -1_500_000_000_000L}) {
      Event odd = new Event.Behavior("a,\"b\"|华", time, "buy", "", "007", "x y");
      assertThat(messages.behavior(bytes(Messages.json(odd)))).containsExactly(odd);
    }
    assertThat(messages.ratings(bytes(Messages.json(RATING)), 0)).containsExactly(RATING);
  }

  @Test
  void aRatingBehindASchemaRegistrysIdIsReadIfItIsJson() throws IOException {
    Messages messages = new Messages(new Settings(new Configuration(false)), List.of());
    String id = "\0\0\0\0\7";
    assertThat(messages.ratings((id + "{\"user\":1,\"product\":2,\"score\":5}").getBytes(UTF_8), 9))
        .containsExactly(new Event.Rated("1", new Rating("2", 5, 9)));
    assertThatThrownBy(() -> messages.ratings((id + "\2\4\12").getBytes(UTF_8), 9))
        .hasMessageContainingAll("Avro", "schema registry");
  }

  @Test
  void anOrdersMessageIsValuedByItsMappingAndPortraitsOwnNeedsNone(@TempDir Path folder)
      throws IOException {
    Configuration conf = new Configuration(false);
    String yaml =
        "fields: {user: card, order: ref, amount: gross, product: rows.art}\nlines: rows\namounts: order";
    conf.set(
        "portrait.orders.mapping", Files.writeString(folder.resolve("m.yaml"), yaml).toString());
    Messages mapped = new Messages(new Settings(conf), List.of());
    Messages plain = new Messages(new Settings(new Configuration(false)), List.of());
    String till = "{'card':7,'ref':1,'gross':30,'rows':[{'art':'A'},{'art':'B'}]}";
    String shopify =
        "{'id':1,'user_id':9,'customer':{'id':7},'total_price':'30','line_items':[{'sku':'A','price':9},{'sku':'B','price':9}]}";
    List<Event> lines =
        List.of(
            new Event.Ordered("7", 9000, "1", "A", "", "", 30, false),
            new Event.Ordered("7", 9000, "1", "B", "", "", 0, false));
    assertThat(mapped.orders(till.replace('\'', '"').getBytes(UTF_8), 9000)).isEqualTo(lines);
    assertThat(plain.orders(shopify.replace('\'', '"').getBytes(UTF_8), 9000)).isEqualTo(lines);
    assertThat(mapped.orders(Messages.json(lines.get(0)).getBytes(UTF_8), 0))
        .containsExactly(lines.get(0));
  }
}
