package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.PRODUCTS;
import static dev.portrait.ingest.InputKind.RATINGS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MappingsTest {
  private static final String AT = "2019-06-19T16:00:00Z";

  private static Reading read(InputKind kind, String yaml, String text, String... settings)
      throws IOException {
    ByteSource source = ByteSource.of("in.csv", text.getBytes(UTF_8));
    FileFormat format =
        FileFormat.detect(source, Reading.options(kind, settings).withMapping("m.yaml", yaml));
    return Reading.inSplits(source, FileFormat.decode(format.encode()), 0, source.length());
  }

  private static List<String> messages(ReadOptions options, String json) throws IOException {
    return new MessageReader(options, List.of())
        .read(
            json.replace('\'', '"').getBytes(UTF_8),
            row ->
                options.kind().fields().stream().map(row::text).collect(Collectors.joining("|")));
  }

  @Test
  void aFieldIsAColumnTheFirstOfSeveralAPathOrAConstant() throws IOException {
    String yaml =
        """
        fields:
          user: [card, mail]
          time: wann
          btag: {value: buy}
          item: more.article.id
          brand: none
        zone: Europe/Berlin
        where: shop\u00a0!= test and n > 0
        """;
    String csv =
        """
        card,mail,wann,more,brand,shop,n
        7,a@x,2019-06-19 18:00,"{""article"":{""id"":""A""}}",b,,1
        NULL,b@x,2019-06-19 18:00,"{""article"":{""id"":""B""}}",b,main,2
        8,c@x,2019-06-19 18:00,{},b,test,1

        9,d@x,2019-06-19 18:00,{},b,main,0
        """;
    Reading reading = read(BEHAVIOR, yaml, csv);
    assertThat(reading.rows()).containsExactly("7|" + AT + "|buy|||A", "b@x|" + AT + "|buy|||B");
    assertThat(reading.ignored()).isEqualTo(2);
    assertThat(read(BEHAVIOR, yaml, csv, "columns=user=mail,brand=brand").rows())
        .startsWith("a@x|" + AT + "|buy||b|A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      fields:~  user: who~  amount: summ > m.yaml:3: in.csv has no column "summ" for amount
      fields:~  usr: who > m.yaml:2: unknown key "usr"
      guess: true~amounts: each > m.yaml:2: "each" must be one of line, order
      guess: true~zone: Mars > m.yaml:2: "Mars" must be a zone
      guess: true~date-order: soon > m.yaml:2: date-order is "soon"
      guess: true~where: a = > m.yaml:2: the expression ends
      fields: {user: who}~where: knd = 1 > m.yaml:2: in.csv has no column "knd"
      fields:~  user: who~  user: sum > m.yaml:3: "user" is given twice
      fields:~  user: [who~  x: y > m.yaml:3:
      fields:~  amount: {column: sum, times: much} > m.yaml:2: `times`
      """)
  void aMistakeIsReportedWithItsLine(String yaml, String message) {
    assertThatThrownBy(() -> read(ORDERS, yaml.replace('~', '\n'), "who,sum,amount\n1,2,3\n"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aFileInTheFolderAddsASystem() {
    String csv = "acme_ticket,acme_card,acme_cents\n1,7,1250\n";
    Reading reading = Reading.of(ORDERS, csv);
    assertThat(reading.rows()).singleElement().asString().startsWith("7|12.50|1||");
    assertThat(reading.notes()).contains("read as Acme's till");
    assertThatThrownBy(() -> Reading.of(ORDERS, csv, "mapping=none"))
        .hasMessageContaining("no column for user");
  }

  @Test
  void aSystemIsKnownInsideAWrapperOfAnySize() {
    String order =
        "{'id':5,'user_id':9,'customer':{'id':71},'total_price':'30','line_items':[{'sku':'A'},{'sku':'B'}]}";
    for (int count : List.of(2, 20_000)) {
      Reading reading =
          Reading.of(
              ORDERS,
              ("{'orders':[" + (order + ",").repeat(count - 1) + order + "]}").replace('\'', '"'));
      assertThat(reading.rows()).hasSize(2 * count).allMatch(row -> row.startsWith("71|30|5|"));
    }
  }

  @Test
  void anEmptyColumnIsNotChosenAndAValueOutsideTheLinesIsTheOrders() {
    assertThat(Reading.of(ORDERS, "user_id,email,amount\n,a@x,5\n,b@x,6\n").rows())
        .containsExactly("a@x|5|||", "b@x|6|||");
    String json =
        "{'order_id':1,'user':7,'amount':30,'rows':[{'sku':'A','price':30},{'sku':'B','price':30}]}";
    assertThat(Reading.of(ORDERS, json.replace('\'', '"')).format().describe())
        .containsEntry("amounts", "order");
  }

  @Test
  void aStatusOrAFlagHidesAProductAndACodeDoesNot() {
    String csv =
        "id,name,status,discontinued,is_active\n1,A,active,,1\n2,B,Draft,,1\n3,C,0,,\n4,D,,yes,1\n5,E,active,,0\n";
    assertThat(Reading.of(PRODUCTS, csv).rows())
        .extracting(row -> row.charAt(0))
        .containsExactly('1', '3');
  }

  @Test
  void severalCurrenciesAreNotedAndAMappingConvertsThem() throws IOException {
    String csv = "user,amount,currency\n1,10,EUR\n2,2000,JPY\n";
    assertThat(Reading.of(ORDERS, csv).notes()).contains("\"currency\" has EUR, JPY");
    Reading converted =
        read(
            ORDERS,
            "fields:\n  amount: [{column: amount, when: currency = JPY, times: 0.006}, amount]",
            csv);
    assertThat(converted.rows())
        .extracting(row -> row.split("\\|", -1)[1])
        .containsExactly("10", "12.000");
    assertThat(converted.notes()).doesNotContain("EUR");
  }

  @Test
  void snowplowsViewOfAListIsNoViewOfItsProducts() {
    String csv =
        "user_id,derived_tstamp,product_id,is_product_view,product_view_type\n"
            + "u,1560960000,A,true,product_view\nu,1560960000,B,true,list_view\n";
    assertThat(Reading.of(BEHAVIOR, csv).rows()).containsExactly("u|" + AT + "|pv|||A");
  }

  @Test
  void aDraftHidesItsVariantsRows() {
    Reading reading =
        Reading.of(
            PRODUCTS,
            "Handle,Title,Option1 Value,Status\na,A,S,draft\na,,M,\nb,B,S,active\nb,,M,\n");
    assertThat(reading.rows())
        .containsExactly("b|B||| {Option1 Value=S, Status=active}", "b|||| {Option1 Value=M}");
    assertThat(reading.ignored()).isEqualTo(2);
  }

  @Test
  void aMessageWithoutAKeyForTheUserIsAGuests() throws IOException {
    ReadOptions options = Reading.options(BEHAVIOR);
    assertThat(
            messages(
                options,
                "{'type':'track','event':'Product Viewed','anonymousId':'x','timestamp':1560960000,'properties':{'product_id':'A'}}"))
        .isEmpty();
    assertThat(
            messages(
                options,
                "{'event_name':'view_item','user_pseudo_id':'1.2','event_timestamp':1560960000000000,'items':[{'item_id':'A'}]}"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%s", "{'schema':{'type':'struct','fields':[{'field':'before'}]},'payload':%s}"})
  void ofDebeziumsEnvelopeTheRowAfterIsRead(String wrapper) throws IOException {
    String change =
        "{'before':{'user_id':1,'product_id':2,'score':1},'after':%s,'source':{'ts_ms':5},'op':'%s','ts_ms':1560960000000}";
    ReadOptions options = Reading.options(RATINGS);
    assertThat(
            messages(
                options,
                wrapper.formatted(change.formatted("{'user_id':1,'product_id':2,'score':5}", "u"))))
        .containsExactly("1|2|5|" + AT);
    assertThat(messages(options, wrapper.formatted(change.formatted("null", "d")))).isEmpty();
  }

  @Test
  void aBatchsEventsAreRead() throws IOException {
    ReadOptions options = Reading.options(BEHAVIOR);
    assertThat(
            messages(
                options,
                "{'batch':[{'type':'identify','userId':'u','timestamp':1560960000,'traits':{'a':1}},{'type':'track','event':'Product Viewed','userId':'u','timestamp':1560960000,'properties':{'product_id':'A'}}]}"))
        .containsExactly("u|" + AT + "|pv|||A");
    String protocol =
        "{'client_id':'1.2',%s'timestamp_micros':1560960000000000,'events':[{'name':'add_to_cart','params':{'items':[{'item_id':'A'},{'item_id':'B'}]}},{'name':'login'}]}";
    assertThat(messages(options, protocol.formatted("'user_id':'u',")))
        .containsExactly("u|" + AT + "|cart|||A", "u|" + AT + "|cart|||B");
    assertThat(messages(options, protocol.formatted(""))).isEmpty();
  }

  @Test
  void messagesTakeAMappingAndPortraitsOwnNeedNone() throws IOException {
    String own = "{'wer':'u','wann':1560960000,'was':'gesehen','ding':'A'}";
    assertThatThrownBy(() -> messages(Reading.options(BEHAVIOR), own))
        .hasMessageContaining("portrait.behavior.mapping")
        .hasMessageNotContaining("columns");
    ReadOptions mapped =
        Reading.options(BEHAVIOR)
            .withMapping(
                "m.yaml",
                "fields: {user: wer, time: wann, btag: was, item: ding}\nactions: {gesehen: pv}");
    for (String message :
        List.of(own, "[" + own + "]", "{'user':'u','time':1560960000,'btag':'pv','item':'A'}")) {
      assertThat(messages(mapped, message)).containsExactly("u|" + AT + "|pv|||A");
    }
    FileFormat saved =
        FileFormat.detect(
            ByteSource.of("log.csv", "wer,wann,was,ding\nu,1560960000,gesehen,A\n".getBytes(UTF_8)),
            mapped);
    MessageReader afterRun =
        new MessageReader(Reading.options(BEHAVIOR), List.of(FileFormat.decode(saved.encode())));
    assertThat(afterRun.read(own.replace('\'', '"').getBytes(UTF_8), row -> row.text(Field.ITEM)))
        .containsExactly("A");
  }

  @Test
  void anyFieldsCanBeComputedTogether() throws IOException {
    String yaml =
        "fields: {user: [x, u], amount: [x, a], order: [x, o], discount: [x, d], time: [x, t]}";
    assertThat(read(ORDERS, yaml, "x,u,a,o,d,t\n,7,30,A1,2,1560960000\n").rows())
        .singleElement()
        .asString()
        .startsWith("7|30|A1|2|" + AT);
  }
}
