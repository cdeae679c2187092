package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.PRODUCTS;
import static dev.portrait.ingest.InputKind.USERS;
import static dev.portrait.ingest.InputKind.VISITS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  static final String GA4 =
      """
      {"event_date":"20240105","event_timestamp":"1704448800000000","event_name":"view_item","user_id":null,"user_pseudo_id":"11.22","items":[{"item_id":"A","item_brand":"acme","item_category":"mugs"}]}
      {"event_date":"20240105","event_timestamp":"1704448860000000","event_name":"add_to_cart","user_id":"u1","user_pseudo_id":"11.22","items":[{"item_id":"A","item_brand":"acme","item_category":"mugs"}]}
      {"event_date":"20240105","event_timestamp":"1704448920000000","event_name":"purchase","user_id":"u1","user_pseudo_id":"11.22","items":[{"item_id":"A","item_brand":"acme","item_category":"mugs"},{"item_id":"B","item_brand":"zeta","item_category":"lamps"}]}
      """;
  static final String ACCESS_LOG =
      """
      192.0.2.1 - - [17/May/2024:10:05:03 +0000] "GET /product/11.html HTTP/1.1" 200 2030 "-" "Mozilla/5.0 (X11; Linux x86_64)"
      192.0.2.1 - - [17/May/2024:10:05:04 +0000] "GET /product/11.jpg HTTP/1.1" 200 2030 "-" "Mozilla/5.0"
      192.0.2.9 - - [17/May/2024:10:05:05 +0000] "GET /product/11.html HTTP/1.1" 200 2030 "-" "Googlebot/2.1"
      192.0.2.1 - - [17/May/2024:10:05:06 +0000] "GET /product/13.html HTTP/1.1" 404 20 "-" "a \\"b\\""
      192.0.2.8 - - [17/May/2024:10:05:07 +0000] "-" 400 0 "-" "-"
      shop.example:443 2001:db8::2 - ann [17/Dec/2024:10:08:03 +0100] "GET /product/12.html?a=1 HTTP/2.0" 304 -
      upstream timed out
      """;
  private static final String VIEW =
      "{'type':'track','event':'Product Viewed','userId':'u1','timestamp':1560960000,'properties':{'product_id':'A','category':'mugs'}}\n";
  private static final String ORDER =
      "{'type':'track','event':'Order Completed','userId':'u1','timestamp':1560960000,'properties':{'order_id':'9','products':[{'product_id':'B','category':'lamps'},{'product_id':'C'}]}}\n";
  private static final String AT = "|2019-06-19T16:00:00Z|";

  private static Reading json(InputKind kind, String text, String... settings) {
    return Reading.of(kind, text.replace('\'', '"'), settings);
  }

  @Test
  void eachOfGa4sItemsIsAnEvent() {
    Reading reading = Reading.of(BEHAVIOR, GA4);
    assertThat(reading.rows())
        .containsExactly(
            "u1|2024-01-05T10:01:00Z|cart|mugs|acme|A",
            "u1|2024-01-05T10:02:00Z|buy|mugs|acme|A",
            "u1|2024-01-05T10:02:00Z|buy|lamps|zeta|B");
    assertThat(reading.anonymous()).isEqualTo(1);
    assertThat(Reading.of(BEHAVIOR, GA4, "columns=user=user_pseudo_id").rows()).hasSize(4);
  }

  @Test
  void aListOfKeysAndValuesIsColumns() {
    String view =
        "{'user_id':1,'event_timestamp':1560960000,'event_params':[{'key':'n','value':{'int_value':3}},{'key':'page_location','value':{'int_value':null,'string_value':'/p/1'}}]}";
    assertThat(json(VISITS, view).rows()).containsExactly("1|/p/1|2019-06-19T16:00:00Z");
  }

  @Test
  void eachOfASessionsEventsIsOne() {
    Reading reading =
        json(
            BEHAVIOR,
            "{'session':7,'events':[{'aid':1,'ts':1560960000000,'type':'clicks'},{'aid':2,'ts':1560960000000,'type':'orders'}]}\n{'session':8,'events':[]}");
    assertThat(reading.rows()).containsExactly("7" + AT + "pv|||1", "7" + AT + "buy|||2");
    assertThat(reading.rejects()).extracting(Reject::line).containsExactly(2L);
  }

  @Test
  void segmentsProductsAreReadWhetherOrNotTheSampleShowsThem() {
    List<String> rows =
        List.of("u1" + AT + "pv|mugs||A", "u1" + AT + "buy|lamps||B", "u1" + AT + "buy|||C");
    assertThat(json(BEHAVIOR, VIEW + ORDER).rows()).isEqualTo(rows);
    assertThat(json(BEHAVIOR, VIEW.repeat(300) + ORDER).rows())
        .hasSize(302)
        .endsWith(rows.toArray(String[]::new));
    assertThat(json(BEHAVIOR, "{'batch':[" + VIEW.strip() + "," + ORDER.strip() + "]}").rows())
        .isEqualTo(rows);
  }

  @Test
  void aListBesideAWholeEventIsNoRows() {
    String view =
        "{'user':1,'time':1560960000,'btag':'pv','item_id':'A','shown':[{'item_id':'B','brand':'b'},{'item_id':'C'}]}";
    assertThat(json(BEHAVIOR, view).rows()).containsExactly("1" + AT + "pv|||A");
    assertThat(json(BEHAVIOR, view, "list=shown", "columns=item=shown.item_id").rows()).hasSize(2);
    assertThat(
            json(
                    PRODUCTS,
                    "{'id':1,'name':'Mug','categories':[{'id':5,'name':'mugs'},{'id':6,'name':'gifts'}],'tags':['a',null,'b']}")
                .rows())
        .containsExactly("1|Mug||mugs|gifts|a|b");
  }

  @Test
  void listsOfIdsGoTogetherByPosition() {
    String start = "{'user_id':'u1','time':1560960000,'action':'purchase',";
    Reading reading =
        json(
            BEHAVIOR,
            start
                + "'item_id':'A','category':['mugs','gifts']}\n"
                + start
                + "'item_id':['A','B'],'category':['mugs','lamps']}\n"
                + start
                + "'item_id':['C','D'],'category':'toys'}\n"
                + start
                + "'item_id':['A','B','C'],'category':['mugs','lamps']}\n");
    assertThat(reading.rows())
        .extracting(row -> row.substring(row.indexOf("buy|") + 4))
        .containsExactly("mugs||A", "mugs||A", "lamps||B", "toys||C", "toys||D");
    assertThat(reading.reasons())
        .containsExactly("\"category\" has 2 values where another list has 3");
    assertThat(reading.notes()).contains("took the first");
  }

  @Test
  void anOrdersLinesAreRowsOnlyUnderItsNumber() {
    String lines =
        "'user_id':1,'total':30,'items':[{'sku':'A','quantity':1},{'sku':'B','quantity':2}]}";
    assertThat(json(ORDERS, "{'order_id':9," + lines).rows()).hasSize(2);
    assertThat(json(ORDERS, "{" + lines).rows()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[%s,%s]",
        "\ufeff [\n  %s,\n  %s\n]\n",
        "[%s,\n%s]",
        "%s%s",
        "```json\n// exported\n[%s,%s,]\n```\n",
        "[%s][%s]",
        "{\n 'users': [\n%s,\n%s\n]\n}"
      })
  void readsJsonInAnyArrangement(String arrangement) {
    String text =
        arrangement
            .formatted("{'id':'1','says':'a]},\\'{'}", "{\n 'id': 2,\n 'says': '华'\n}")
            .replace('\'', '"');
    for (String charset : List.of("UTF-8", "UTF-16LE")) {
      assertThat(Reading.of(USERS, text.getBytes(Charset.forName(charset))).rows())
          .extracting(row -> row.replace("users.", ""))
          .containsExactly("1 {says=a]},\"{}", "2 {says=华}");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"[%s]", "{'count':3,'note':'[','users':[%s],'next':{'page':[2]}}"})
  void anArrayMayHaveAnySize(String arrangement) {
    String users = ("{'id':1,'about':'" + "x".repeat(5000) + "'},").repeat(900) + "7,{'id':2}";
    Reading reading = json(USERS, arrangement.formatted(users));
    assertThat(reading.rows()).hasSize(901).endsWith("2");
    assertThat(reading.rejects()).extracting(Reject::line).containsExactly(901L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'data':{'events':[%s]}}",
        "{\n 'errors': [],\n 'data': {\n  'shop': {'count': 2, 'events': [\n%s\n]}\n }\n}",
        "{'links':[{'rel':'next'}],'fields':['user'],'data':{'events':[%s]}}",
        "{'meta':{'links':[{'rel':'next'}]},'events':[%s]}"
      })
  void aWrappedArrayIsReadAtAnyDepthAndSize(String wrapper) {
    String event = "{'user':1,'time':1560960000,'btag':'pv','cate':2}";
    for (int count : List.of(2, 30_000, 100_000)) {
      Reading reading = json(BEHAVIOR, wrapper.formatted((event + ",").repeat(count - 1) + event));
      assertThat(reading.rows()).hasSize(count).containsOnly("1" + AT + "pv|2||");
      assertThat(reading.rejects()).isEmpty();
    }
  }

  @Test
  void aLargeObjectWithoutRecordsIsNotCalledEmpty() {
    String members = "'u':{'user':1,'time':1560960000,'btag':'pv','cate':2},".repeat(30_000);
    assertThatThrownBy(() -> json(BEHAVIOR, "{" + members + "'errors':[]}"))
        .isExactlyInstanceOf(InputException.class)
        .hasMessageContaining("1 MB");
    String events = "{'user':1,'btag':'pv','cate':2},".repeat(50_000);
    assertThatThrownBy(
            () -> json(BEHAVIOR, "{'a':[1],'b':{'events':[" + events + "],'c':{'d':[2]}}}"))
        .hasMessageContaining("no column for time");
  }

  @Test
  void aMalformedRecordOfAnArrayCostsOnlyItself() {
    Reading reading = json(USERS, "[{'id':1},{'id':2,'says':'a 'b' c'},{'id':3}]");
    assertThat(reading.rows()).containsExactly("1", "3");
    assertThat(reading.rejects()).extracting(Reject::line).containsExactly(2L);
  }

  @Test
  void anAccessLogsPagesAreVisitsByAddresses() {
    Reading reading = Reading.of(VISITS, ACCESS_LOG);
    assertThat(reading.rows())
        .containsExactly(
            "192.0.2.1|/product/11.html|2024-05-17T10:05:03Z",
            "2001:db8::2|/product/12.html?a=1|2024-12-17T09:08:03Z");
    assertThat(reading.ignored()).isEqualTo(4);
    assertThat(reading.reasons()).containsExactly("not a line of an access log");
    assertThat(reading.notes()).contains("addresses");
    assertThat(Reading.of(VISITS, ACCESS_LOG, "columns=user=login").rows())
        .singleElement()
        .asString()
        .startsWith("ann|");
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, ACCESS_LOG)).hasMessageContaining("--visits");
  }

  @Test
  void readsTheW3cFormat() {
    String log =
        "#Version: 1.0\n#Fields: date time cs-method cs-uri-stem cs-uri-query c-ip sc-status\n2024-05-17 10:05:03 GET /p id=1 192.0.2.1 200\n#Date: x\n";
    Reading reading = Reading.of(VISITS, log, "portrait.time.zone=+08:00");
    assertThat(reading.rows()).containsExactly("192.0.2.1|/p?id=1|2024-05-17T10:05:03Z");
    assertThat(reading.rejects()).isEmpty();
  }

  @Test
  void aRecordCannotUnfoldWithoutBound() {
    String wide =
        "{'user':1,'time':1560960000,'btag':'pv','text':'"
            + "x".repeat(400_000)
            + "','items':["
            + "{'item':1},".repeat(40_000)
            + "{}]}\n";
    assertThat(
            json(BEHAVIOR, "{'user':1,'time':1560960000,'btag':'pv','items':[{'item':1}]}\n" + wide)
                .reasons())
        .containsExactly("the record's list is too long to become rows");
  }
}
