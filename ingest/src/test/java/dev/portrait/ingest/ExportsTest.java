package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.PRODUCTS;
import static dev.portrait.ingest.InputKind.RATINGS;
import static dev.portrait.ingest.InputKind.USERS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns and values as shop systems, analytics tools and public data sets write them. */
class ExportsTest {
  private static List<String> lines(String csv) throws IOException {
    ByteSource source = ByteSource.of("in.csv", csv.getBytes(UTF_8));
    FileFormat format = FileFormat.detect(source, Reading.options(ORDERS));
    List<String> lines = new ArrayList<>();
    try (RowReader reader =
        RowReader.open(source, format, 0, source.length(), row -> lines.add(row.reason()))) {
      while (reader.next()) {
        Row row = reader.row();
        String standing =
            row.isPurchase() ? "purchase" : row.isReturn() ? "return" : row.text(Field.STATUS);
        lines.add(
            row.quantity()
                + " "
                + row.text(Field.PRODUCT)
                + " "
                + standing
                + (row.continuesOrder() ? ", continued" : ""));
      }
    }
    return lines;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "NA", "NULL", "Guest", "anonymous", "(not set)", "-1", "游客", "Walk-in"})
  void aGuestIsNoUserAndNoError(String guest) {
    Reading reading = Reading.of(ORDERS, "user,amount\n1,5\n" + guest + ",7\n");
    assertThat(reading.rows()).containsExactly("1|5|||");
    assertThat(reading.anonymous()).isEqualTo(1);
    assertThat(reading.rejects()).isEmpty();
  }

  @Test
  void theGuestsSettingAddsIdsOrTakesAllForUsers() {
    String csv = "user,item,rating\n0,a,5\nguest,a,4\n99,a,3\n";
    assertThat(Reading.of(RATINGS, csv).rows()).containsExactly("0|a|5|", "99|a|3|");
    assertThat(Reading.of(RATINGS, csv, "guests=0, 99").rows()).isEmpty();
    assertThat(Reading.of(RATINGS, csv, "guests=none").rows()).hasSize(3);
    assertThat(Reading.of(ORDERS, "user,amount\n1,5\n" + "0,7\n".repeat(5)).rows()).hasSize(1);
    assertThat(Reading.of(ORDERS, "user,amount\n1,5\n0,7\n").notes())
        .contains("portrait.orders.guests=0");
  }

  @Test
  void aLogOfOneActionAsksWhich() {
    String views =
        """
        session_id;user_id;item_id;timeframe;eventdate
        1;NA;10;500;2021-04-01
        1;NA;11;900;2021-04-01
        2;7;11;100;2021-04-02
        """;
    String purchases =
        """
        t_dat,customer_id,article_id,price,sales_channel_id
        2020-09-01,aa01,0100000001,0.0420,2
        2020-09-01,aa01,0100000001,0.0420,2
        2020-09-02,aa02,0100000002,0.0270,1
        2020-09-05,aa01,0100000002,0.0270,1
        """;
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, views))
        .hasMessageContainingAll("which action", "portrait.behavior.action");
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, purchases))
        .hasMessageContaining("portrait.behavior.action");
    Reading viewed = Reading.of(BEHAVIOR, views, "action=view");
    assertThat(viewed.rows()).containsExactly("7|2021-04-02T00:00:00Z|pv|||11");
    assertThat(viewed.rejects()).isEmpty();
    assertThat(Reading.of(BEHAVIOR, purchases, "action=buy").rows())
        .hasSize(4)
        .endsWith("aa01|2020-09-05T00:00:00Z|buy|||0100000002");
  }

  @Test
  void aMonthAndADayAskForTheYear() {
    String csv =
        """
        user_id,item_id,cat_id,merchant_id,brand_id,month,day,action
        1,10,5,7,3,08,29,0
        1,10,5,7,3,09,29,0
        1,10,5,7,3,10,29,0
        1,11,6,7,3,11,11,2
        2,12,6,8,4,11,11,0
        2,12,6,8,4,05,30,3
        """;
    String btags = "btags=0=pv,1=cart,2=buy,3=fav";
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, csv, btags))
        .hasMessageContaining("portrait.behavior.year");
    assertThat(Reading.of(BEHAVIOR, csv, btags, "year=2015").rows())
        .startsWith(
            "1|2015-08-29T00:00:00Z|pv|5|3|10",
            "1|2015-09-29T00:00:00Z|pv|5|3|10",
            "1|2015-10-29T00:00:00Z|pv|5|3|10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "Date;Time > 3/18/2024;13:08",
        "order_time;order_date > 1:08 PM;18.03.2024",
        "order_date;time > 2024-03-18 00:00:00;1899-12-31T13:08:00",
        "Date;Time > 45369;0.547222",
        "date;time > 20240318;130800",
        "Datum;Uhrzeit > 18.03.2024;13:08",
        "date;time > 2024-03-18;14:08:00+01:00",
        "year;month;day;time > 2024;3;18;13:08",
        "day;month;year;hour > 18;Mar;2024;13:08",
        "order_date;hour > 2024-03-18 13:08:00;13"
      })
  void aTimeInSeveralColumnsIsOne(String names, String values) {
    assertThat(Reading.of(ORDERS, "user;amount;" + names + "\nu;5;" + values + "\n").rows())
        .singleElement()
        .asString()
        .startsWith("u|5|||2024-03-18T13:08:00Z");
  }

  @Test
  void aTitleAndATotalAreNoValues() {
    String rows = "1,2024-03-18,13:08,5\n2,2024-03-19,13:09,6\n";
    Reading orders =
        Reading.of(ORDERS, ",Till report,,\nuser,date,time,amount\n" + rows + ",Total,,11\n");
    assertThat(orders.rows()).hasSize(2).allMatch(row -> row.contains("T13:0"));
    assertThat(Reading.of(USERS, "user,age\n1,30\nTotal,30\n").reasons())
        .containsExactly("a row of totals, not a user");
  }

  @Test
  void wholeHoursGetTheWarningOfWholeDays() {
    String csv =
        """
        user_id,item_id,behavior_type,user_geohash,item_category,time
        1,10,1,9abc12d,40,2021-04-03 17
        1,11,1,,55,2021-04-09 11
        1,11,1,,55,2021-04-09 11
        1,11,1,,55,2021-04-09 11
        1,12,1,,55,2021-04-09 11
        1,11,4,,55,2021-04-09 11
        2,13,3,,97,2021-04-01 08
        """;
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, csv))
        .hasMessageContaining("\"1\" (5), \"3\" (1), \"4\" (1)");
    assertThat(Reading.of(BEHAVIOR, csv, "btags=1=pv,2=fav,3=cart,4=buy").notes())
        .contains("whole hours", "portrait.dedup=false");
  }

  @Test
  void actionsWithoutAPreferenceAreIgnored() {
    Reading reading =
        Reading.of(
            BEHAVIOR,
            """
        event_time,event_type,product_id,category_id,category_code,brand,price,user_id,user_session
        2019-12-01 00:00:00 UTC,view,1,1487580000000000001,,acme,1.5,7,s1
        2019-12-01 00:00:10 UTC,cart,1,1487580000000000001,,acme,1.5,7,s1
        2019-12-01 00:00:20 UTC,remove_from_cart,1,1487580000000000001,,acme,1.5,7,s1
        2019-12-01 00:00:30 UTC,purchase,2,1487580000000000002,,,2.5,8,s2
        2019-12-01 00:00:40 UTC,remove_from_cart,2,1487580000000000002,,,2.5,8,s2
        """);
    assertThat(reading.rows()).hasSize(3);
    assertThat(reading.ignored()).isEqualTo(2);
    assertThat(reading.rejects()).isEmpty();
  }

  @Test
  void segmentAndGa4HaveNamesOfTheirOwn() {
    Reading segment =
        Reading.of(
            BEHAVIOR,
            """
            {"type":"identify","userId":"u","anonymousId":"x","timestamp":"2024-01-05T10:00:00Z"}
            {"type":"track","event":"Product Viewed","userId":"u","anonymousId":"x","timestamp":"2024-01-05T10:01:00Z","properties":{"product_id":"A","sku":"a1","category":"mugs","brand":"acme"}}
            {"type":"track","event":"Product Added","userId":"u","timestamp":"2024-01-05T10:02:00Z","properties":{"product_id":"A"}}
            {"type":"track","event":"Checkout Started","userId":"u","timestamp":"2024-01-05T10:03:00Z"}
            {"type":"track","event":"Product Viewed","anonymousId":"y","timestamp":"2024-01-05T10:04:00Z","properties":{"product_id":"A"}}
            """);
    assertThat(segment.rows())
        .containsExactly(
            "u|2024-01-05T10:01:00Z|pv|mugs|acme|A", "u|2024-01-05T10:02:00Z|cart|||A");
    assertThat(segment.ignored()).isEqualTo(2);
    assertThat(segment.rejects()).isEmpty();
    String ga4 =
        "event_date,event_timestamp,event_name,user_id,user_pseudo_id,device.category,items.item_id,items.item_brand,items.item_category\n"
            + "20240105,1704448801000000,select_item,,1.2,mobile,A,(not set),mugs\n".repeat(20);
    assertThat(Reading.of(BEHAVIOR, ga4).rows())
        .hasSize(20)
        .containsOnly("1.2|2024-01-05T10:00:01Z|pv|mugs||A");
  }

  @Test
  void retailrocketHasItemsAlone() {
    String csv =
        "timestamp,visitorid,event,itemid,transactionid\n1433200090001,1,transaction,10,7\n";
    assertThat(Reading.of(BEHAVIOR, csv).rows())
        .containsExactly("1|2015-06-01T23:08:10.001Z|buy|||10");
  }

  @Test
  void aColumnCalledTypeNeedNotBeTheAction() {
    String csv = "user,time,item,type\nu,1700000001,a,mug\nu,1700000002,b,lamp\n";
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, csv))
        .hasMessageContaining("portrait.behavior.action");
    assertThat(Reading.of(BEHAVIOR, csv, "action=buy").rows())
        .hasSize(2)
        .allMatch(row -> row.contains("|buy|"));
  }

  @Test
  void recBoleTypesItsNames() {
    assertThat(
            Reading.of(
                    PRODUCTS,
                    "item_id:token\tmovie_title:token_seq\tclass:token_seq\n1\tToy Story\tAnimation Comedy\n")
                .rows())
        .containsExactly("1|Toy Story||Animation|Comedy|");
    assertThat(
            Reading.of(
                    RATINGS,
                    """
        user_id:token\titem_id:token\trating:float\ttimestamp:float
        1\t10\t3\t1700000000
        2\t11\t4\t1700000500
        """)
                .rows())
        .containsExactly("1|10|3|2023-11-14T22:13:20Z", "2|11|4|2023-11-14T22:21:40Z");
  }

  @Test
  void theColumnsSettingNamesAUsersOtherColumns() {
    String dat =
        """
        1::F::25::3::11111
        2::M::45::7::22222
        3::M::18::4::33333
        """;
    assertThat(Reading.of(USERS, dat, "columns=user=1,gender=2,age=3").rows())
        .hasSize(3)
        .startsWith("1 {gender=F, age=25, column4=3, column5=11111}");
    assertThat(Reading.of(USERS, "id,Alter\n1,31\n", "columns=age=alter").rows())
        .containsExactly("1 {age=31}");
    assertThatThrownBy(() -> Reading.of(USERS, dat, "columns=user=1,age=9"))
        .hasMessageContaining("age=9");
  }

  @Test
  void wooCommerceJoinsListsByCommas() {
    assertThat(
            Reading.of(
                    PRODUCTS,
                    """
        ID,Type,SKU,Name,Published,Categories,Tags,Images
        44,simple,mug-r,Red Mug,1,"Home > Mugs, Sale","red, kitchen","https://example.test/1.jpg, https://example.test/2.jpg"
        45,simple,mug-b,Blue Mug,1,"Home > Mugs","blue, kitchen",https://example.test/3.jpg
        46,simple,lamp-r,Red Lamp,1,"Home > Lamps, Sale","red, light",https://example.test/4.jpg
        """)
                .rows())
        .startsWith(
            "44|Red Mug|https://example.test/1.jpg|Home > Mugs|Sale|red|kitchen {Type=simple, SKU=mug-r, Published=1}");
  }

  @Test
  void aCommaCanBelongToACategory() {
    String csv = "id,name,category\n1,a,\"Shoes, Bags & More\"\n2,b,Toys\n";
    assertThat(Reading.of(PRODUCTS, csv).rows()).startsWith("1|a||Shoes, Bags & More|");
    assertThat(Reading.of(PRODUCTS, csv, "joined-by=comma").rows())
        .startsWith("1|a||Shoes|Bags & More|");
    assertThat(Reading.of(PRODUCTS, "id,name,genres\n1,a,\"Drama, War\"\n2,b,War\n").rows())
        .startsWith("1|a||Drama|War|");
    assertThat(Reading.of(PRODUCTS, "id,name,tags\n1,a,\"['x, y', 'z']\"\n").rows())
        .containsExactly("1|a|||x, y|z");
    assertThat(Reading.of(PRODUCTS, "id,name,tags\n1,a,\"x, y\"\n2,b,x|z\n").rows())
        .startsWith("1|a|||x, y");
  }

  @Test
  void anOrderLineSaysWhetherItIsAPurchase() throws IOException {
    assertThat(
            lines(
                """
                order,user,sku,item name,qty,price,status,cancelled_at
                1,a,x,Mug,2,5,paid,
                1,a,,Cup,1,5,,
                2,a,x,Mug,-1,5,paid,
                3,a,x,Mug,1,5,Storniert,
                4,a,x,Mug,1,5,paid,2024-01-05
                5,a,x,Mug,1,5,refund requested,0000-00-00 00:00:00
                """))
        .containsExactly(
            "2.0 x purchase",
            "1.0 Cup purchase, continued",
            "-1.0 x return",
            "1.0 x Storniert",
            "1.0 x cancelled",
            "1.0 x purchase");
  }
}
