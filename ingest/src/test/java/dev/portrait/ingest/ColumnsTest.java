package dev.portrait.ingest;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.USERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  private static final String ROW = "1|2019-06-19T16:00:00Z|pv|10|20|";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "brand,cate,btag,time_stamp,nick\n20,10,pv,1560960000,1",
        ",user_id,event_time,event_type,category_id,brand,price\n0,1,1560960000,view,10,20,3.5",
        " User ID ,Time Stamp,BEHAVIOR-TYPE,categoryId,BrandId\n1,1560960000,PV,10,20",
        "log.user,log.time (UTC),log.btag,log.cate,log.brand\n1,1560960000,pv,10,20",
        "用户ID,时间,行为类型,类目ID,品牌\n1,1560960000,浏览,10,20",
        "user,time,btag,category_code,category_id,brand\n1,1560960000,pv,a.b,10,20"
      })
  void namesAreFoundInAnyOrderAndStyle(String text) {
    assertThat(Reading.of(BEHAVIOR, text).rows()).containsExactly(ROW);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "BEHAVIOR; 1,1560960000,pv,10,20; user=1,time=2,btag=3,cate=4,brand=5",
        "BEHAVIOR; 1,1560960000,7,pv,1560960000; user=1,item=2,cate=3,btag=4,time=5",
        "BEHAVIOR; ann,22,clk,2019-06-20; user=1,item=2,btag=3,time=4",
        "ADS; 1,2,3,4,NULL,9.5; ad=1,cate=2,campaign=3,customer=4,brand=5,price=6",
        "RATINGS; A1X,B00Q,4.5,1560960000; user=1,product=2,score=3,time=4",
        "RATINGS; 1 2 4; user=1,product=2,score=3",
        "PRODUCTS; 1^A, b^1,2,3^B0^http://x^c|d^e|f; product=1,name=2,image=5,categories=6,tags=7",
        "ORDERS; 1,77,9.5,0,2017-01-28 14:06:53; user=1,order=2,amount=3,discount=4,time=5",
        "VISITS; 1,http://s/product/1.html,2017-01-28 14:06:53; user=1,url=2,time=3"
      })
  void usualLayoutsNeedNoHeaderAndAreAnnounced(InputKind kind, String line, String layout) {
    Reading reading = Reading.of(kind, line + "\n");
    assertThat(reading.rows()).hasSize(1);
    assertThat(reading.notes()).contains(layout + ";", kind.setting("columns"));
    assertThat(reading.format().headerText()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "who,when,what,c,b\n1,1560960000,pv,10,20",
        "user,time,btag\n1,1560960000,pv",
        "user,time,btag,cate,Cate\n1,1560960000,pv,10,20",
        "pv,1,2,3,4,5,6\npv,1,2,3,4,5,6"
      })
  void unclearColumnsAreAskedFor(String text) {
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, text))
        .isExactlyInstanceOf(InputException.class)
        .hasMessageContainingAll("in.csv", "portrait.behavior.columns");
  }

  @Test
  void theSettingNamesColumnsOrCountsThem() {
    String row = "20,10,pv,1560960000,1\n";
    String positions = "columns=user=5,time=4,btag=3,cate=2,brand=1";
    assertThat(Reading.of(BEHAVIOR, row, positions).rows()).containsExactly(ROW);
    Reading headed = Reading.of(BEHAVIOR, "a,b,c,d,e\n" + row, positions);
    assertThat(headed.rows()).containsExactly(ROW);
    assertThat(headed.rejects()).isEmpty();
    assertThat(
            Reading.of(
                    BEHAVIOR, "marque,cate,btag,time,Qui\n" + row, "columns=user=qui, brand=marque")
                .rows())
        .containsExactly(ROW);
    assertThat(
            Reading.of(BEHAVIOR, "brand,cate,btag,time,user\n" + row, "columns=brand=-")
                .format()
                .has(Field.BRAND))
        .isFalse();
  }

  @Test
  void aColumnThatTheSettingNamesMustExist() {
    String text = "user,time,btag,cate\n1,1560960000,pv,10\n";
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, text, "columns=brand=marque"))
        .hasMessageContaining("brand=marque");
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, text, "columns=brand=9"))
        .hasMessageContaining("column 9");
  }

  @Test
  void ordersAndUsersKeepTheirOtherColumns() {
    assertThat(Reading.of(ORDERS, "memberId,orderAmount,payment,note\n1,9.50, card ,NULL\n").rows())
        .containsExactly("1|9.50||| {payment=card}");
    assertThat(Reading.of(USERS, "id;kids\nann;None\nID;Kids\nbob;2\n").rows())
        .containsExactly("ann {kids=None}", "bob {kids=2}");
    assertThat(Reading.of(USERS, "user_id\n1\n2\n").rows()).containsExactly("1", "2");
    assertThat(Reading.of(USERS, "1,f\n2,m\n", "columns=user=1").rows())
        .containsExactly("1 {column2=f}", "2 {column2=m}");
  }

  @Test
  void aSecondHeaderInAnotherOrderStopsTheRead() {
    String text = "user,time,btag,cate,brand\n1,1560960000,pv,10,20\nuser,time,btag,brand,cate\n";
    assertThatThrownBy(() -> Reading.of(BEHAVIOR, text + "1,1560960000,pv,20,10\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("in.csv", "second header");
  }

  @Test
  void rowsAboveTheHeaderOfASortedFileAreKept() {
    String text = "ann,1560960000,pv,1\nuser,time,btag,cate\nzoe,1560960000,pv,1\n";
    assertThat(Reading.of(BEHAVIOR, text).rows()).hasSize(2);
  }

  @Test
  void aJsonKeyThatTheSampleMissedIsNotDroppedInSilence() {
    String row = "{\"user\":1,\"time\":1560960000,\"btag\":\"pv\",\"cate\":10";
    String text = (row + "}\n").repeat(300) + row + ",\"brand\":20}\n";
    assertThat(Reading.of(BEHAVIOR, text).reasons())
        .singleElement()
        .asString()
        .contains("\"brand\"");
    assertThat(Reading.of(BEHAVIOR, text, "columns=brand=brand").rows()).endsWith(ROW);
  }
}
