package dev.portrait.jobs.tag;

import static dev.portrait.jobs.tag.Valued.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.ingest.InputException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Exports of orders, and what their users must get. */
class OrderFactsTest {
  private static void assertAsks(String csv, String... words) {
    assertThatThrownBy(() -> value(csv))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aLineIsItsQuantityTimesItsPriceAndAReturnIsNoOrder() {
    String csv =
        """
        InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice,CustomerID,Country
        100,A1,RED MUG,100,2021-03-01 09:00:00,2.00,11.0,France
        100,A2,BLUE MUG,10,2021-03-01 09:00:00,3.00,11.0,France
        101,A3,LAMP,1,2021-03-02 09:00:00,50.00,12.0,France
        C102,A3,LAMP,-1,2021-03-20 09:00:00,50.00,12.0,France
        103,A1,RED MUG,4,2021-03-20 10:00:00,2.00,13.0,France
        """;
    for (Valued valued : List.of(value(csv), value(csv, "columns=amount=UnitPrice"))) {
      assertThat(valued.of("11")).isEqualTo("1 of 230 until 2021-03-01");
      assertThat(valued.of("12")).isEqualTo("1 of 50 until 2021-03-02");
      assertThat(valued.days("12")).isEqualTo(18);
      assertThat(valued.sum("12")).isEqualTo("0");
    }
  }

  @Test
  void aTotalOnEveryLineCountsOnce() {
    String csv =
        """
        order_id,customer_id,order_date,product_id,quantity,unit_price,order_total
        1,11,2024-01-05,A,1,10.00,60.00
        1,11,2024-01-05,B,1,20.00,60.00
        1,11,2024-01-05,C,1,30.00,60.00
        2,12,2024-01-06,D,1,100.00,100.00
        """;
    assertThat(value(csv).of("11")).isEqualTo("1 of 60 until 2024-01-05");
    assertThat(value(csv).notes())
        .contains("\"order_total\" is the order's total, which stands on every line");
    assertThat(value(csv.replace("order_total", "amount")).sum("11")).isEqualTo("60");
    assertThat(value(csv.replace("unit_price", "weight")).sum("11")).isEqualTo("60");
    assertThat(value(csv, "amounts=line").sum("11")).isEqualTo("180");
  }

  @Test
  void equalAmountsAreAskedAboutUnlessPricesExplainThem() {
    String csv = "order,user,sku,amount\n1,a,x,10\n1,a,y,10\n2,b,x,7\n";
    assertAsks(csv, "\"amount\"", "portrait.orders.amounts=order", "portrait.orders.amounts=line");
    assertThat(value(csv, "amounts=order").sum("a")).isEqualTo("10");
    assertThat(value(csv + "3,b,x,1\n3,b,y,2\n").sum("a")).isEqualTo("20");
    String priced = "order,user,sku,qty,price,total\n1,a,x,1,10,%d\n1,a,y,1,10,%<d\n";
    assertThat(value(priced.formatted(10)).sum("a")).isEqualTo("20");
    assertThat(value(priced.formatted(24)).sum("a")).isEqualTo("24");
  }

  @Test
  void ordersThatAreNoPurchasesAreCountedByStatus() {
    String csv =
        """
        order_id,customer_id,order_date,status,order_total,refunded_amount
        1,11,2024-01-05,completed,20.00,0
        2,11,2024-03-01,cancelled,900.00,0
        3,12,2024-01-06,completed,40.00,0
        4,12,2024-02-06,refunded,400.00,400.00
        5,13,2024-03-01,failed,70.00,0
        6,14,2024-03-01,completed,50.00,0
        """;
    Valued valued = value(csv);
    assertThat(valued.of("11")).isEqualTo("1 of 20 until 2024-01-05");
    assertThat(valued.days("11")).isEqualTo(56);
    assertThat(valued.of("12")).isEqualTo("1 of 40 until 2024-01-06");
    assertThat(valued.of("13")).isEqualTo("no order");
    assertThat(valued.statuses())
        .isEqualTo(
            Map.of(
                "status.completed",
                3L,
                "void.cancelled",
                1L,
                "void.failed",
                1L,
                "void.refunded",
                1L));
    assertThat(value(csv, "statuses=cancelled=purchase").sum("11")).isEqualTo("920");
    assertThat(value(csv.replace("failed", "7"), "statuses=7=void").of("13")).isEqualTo("no order");
  }

  @Test
  void shopifyWritesAnOrderOnItsFirstLine() {
    String csv =
        """
        Name,Email,Financial Status,Paid at,Currency,Subtotal,Shipping,Taxes,Total,Discount Code,Discount Amount,Created at,Lineitem quantity,Lineitem name,Lineitem price,Cancelled at,Payment Method,Refunded Amount,Id
        #1001,a@example.test,paid,2024-01-05 10:00:00 +0100,EUR,30.00,5.00,0.00,35.00,,0.00,2024-01-05 10:00:00 +0100,1,Mug,10.00,,Card,0.00,5001
        #1001,a@example.test,,,,,,,,,,2024-01-05 10:00:00 +0100,2,Cup,10.00,,,,
        #1002,b@example.test,pending,,EUR,20.00,5.00,0.00,25.00,,0.00,2024-03-01 10:00:00 +0100,2,Mug,10.00,,Cash on Delivery (COD),0.00,5002
        #1003,a@example.test,pending,,EUR,18.00,5.00,0.00,23.00,TEN,2.00,2024-03-02 10:00:00 +0100,1,Mug,10.00,,Cash on Delivery (COD),0.00,5003
        #1003,a@example.test,,,,,,,,,,2024-03-02 10:00:00 +0100,1,Cup,10.00,,,,
        #1004,c@example.test,refunded,2024-01-10 10:00:00 +0100,EUR,500.00,0.00,0.00,500.00,,0.00,2024-01-10 10:00:00 +0100,1,Lamp,500.00,2024-01-11 10:00:00 +0100,Card,500.00,5004
        """
            + "#1004,c@example.test,,,,,,,,,,2024-01-10 10:00:00 +0100,1,Bulb,3.00,,,,\n";
    Valued valued = value(csv);
    assertThat(valued.of("a@example.test")).isEqualTo("2 of 29 until 2024-03-02");
    assertThat(valued.discount("a@example.test")).isEqualTo("2");
    assertThat(valued.of("b@example.test")).isEqualTo("1 of 25 until 2024-03-01");
    assertThat(valued.of("c@example.test")).isEqualTo("no order");
    assertThat(valued.sum("c@example.test")).isEqualTo("0");
  }

  @Test
  void anAmountThatIsAQuantityIsAskedAbout() {
    String csv =
        """
        TRANSACTION_DT,CUSTOMER_ID,AGE_GROUP,PIN_CODE,PRODUCT_SUBCLASS,PRODUCT_ID,AMOUNT,ASSET,SALES_PRICE
        11/1/2000,01000001,45-49,115,500001,4710000000001,2,20,28
        11/1/2000,01000001,45-49,115,500002,4710000000002,1,40,52
        11/15/2000,01000002,35-39,115,500003,4710000000003,1,900,1200
        """;
    assertAsks(csv, "\"AMOUNT\"", "\"SALES_PRICE\"", "quantity=AMOUNT,amount=SALES_PRICE");
    Valued valued = value(csv, "columns=quantity=AMOUNT,amount=SALES_PRICE");
    assertThat(valued.of("01000001")).isEqualTo("2 of 40 until 2000-11-01");
    assertThat(valued.of("01000002")).isEqualTo("1 of 1200 until 2000-11-15");
  }

  @Test
  void aPriceThatGrowsWithTheQuantityIsAskedAbout() {
    assertAsks("order,user,sku,qty,price\n1,a,x,1,4\n2,b,x,3,12\n", "amount=price", "price=price");
    assertAsks(
        "order,user,sku,qty,amount\n1,a,x,1,4\n2,b,x,3,4\n3,b,y,2,5\n4,c,y,4,5\n", "price=amount");
  }

  @Test
  void aDiscountCanBeARate() {
    String csv =
        """
        order_id,customer_id,order_date,sales,discount
        1,11,2024-01-05,800.00,0.2
        2,12,2024-01-06,8.00,0.2
        3,13,2024-01-07,500.00,0.5
        4,14,2024-01-08,30.00,0
        """;
    Valued valued = value(csv);
    assertThat(List.of(valued.psm("11"), valued.psm("12"), valued.psm("13"), valued.psm("14")))
        .containsExactly("1.400000", "1.400000", "2.000000", "");
    assertThat(valued.of("11")).startsWith("1 of 800 ");
    assertThat(valued.notes()).contains("for a rate", "portrait.orders.discounts");
    assertThat(value(csv, "discounts=line").discount("11")).isEqualTo("0.2");
    assertAsks("user,amount,discount\na,4.00,0.5\n", "portrait.orders.discounts=rate");
    assertThat(value("user,amount,discount\na,80,20%\n").discount("a")).isEqualTo("20");
    assertThat(value("user,amount,Discount (%)\na,8,20\n").discount("a")).isEqualTo("2");
    assertThat(value("user,qty,price,total,discount\na,2,25,45,10\n").discount("a")).isEqualTo("5");
  }

  @Test
  void aDiscountComesOffQuantityTimesPrice() {
    String csv = "user,quantity,unit_price,discount\na,4,25,%s\n";
    assertThat(value(csv.formatted("0.15")).sum("a")).isEqualTo("85");
    assertThat(value(csv.formatted("2.50")).sum("a")).isEqualTo("97.5");
    assertThat(value(csv.formatted("-5")).sum("a")).isEqualTo("95");
    assertAsks(
        csv.formatted("10"), "portrait.orders.discounts=percent", "portrait.orders.discounts=line");
  }

  @Test
  void discountsCanHaveAMinusSign() {
    Valued valued =
        value(
            """
        order_id,customer_id,order_date,amount,discount
        1,11,2024-01-05,40.00,-60.00
        2,12,2024-01-06,90.00,-10.00
        3,13,2024-01-07,100.00,0
        """);
    assertThat(valued.of("11")).isEqualTo("1 of 40 until 2024-01-05");
    assertThat(List.of(valued.discount("11"), valued.discount("12"))).containsExactly("60", "10");
  }

  @Test
  void anOrdersDiscountOnEveryLineCountsOnce() {
    String csv = "order,user,sku,order_total,discount\n1,a,x,90,10\n1,a,y,90,%d\n";
    assertThat(value(csv.formatted(10)).discount("a")).isEqualTo("10");
    assertThat(value(csv.formatted(4)).discount("a")).isEqualTo("14");
  }

  @Test
  void theTimeCanStandInTwoColumnsOrUnderAnyName() {
    assertThat(
            value(
                    """
        order_id,customer_id,Date,Time,Total
        1,11,1/15/2024,13:08,20.00
        2,12,3/8/2024,10:29,30.00
        3,11,3/20/2024,18:30,25.00
        """)
                .days("12"))
        .isEqualTo(12);
    String csv =
        """
        customer_id,trans_date,amount
        C1,14-Apr-21,20
        C1,19-Jun-22,44
        C2,27-May-21,61
        """;
    assertThat(value(csv).days("C2")).isEqualTo(388);
    assertThat(value(csv.replace("trans_date", "booked")).of("C1"))
        .isEqualTo("2 of 32 until 2022-06-19");
    assertThat(value(csv.replace("trans_date", "shipped")).notes())
        .contains("no column was taken for time", "\"shipped\"");
    assertThat(
            value("user,amount,created_at,paid_at\na,5,2024-01-02,\nb,5,2024-01-02,2024-01-03\n")
                .of("a"))
        .isEqualTo("1 of 5 until 2024-01-02");
  }

  @Test
  void olistHasAStableCustomerAndSeveralPayments() {
    Valued valued =
        value(
            """
            order_id,customer_id,customer_unique_id,order_status,order_purchase_timestamp,order_item_id,product_id,price,payment_sequential,payment_value
            o1,k1,ann,delivered,2018-01-02 10:00:00,1,p1,30.00,1,35.00
            o1,k1,ann,delivered,2018-01-02 10:00:00,2,p1,30.00,1,35.00
            o1,k1,ann,delivered,2018-01-02 10:00:00,1,p1,30.00,2,35.00
            o1,k1,ann,delivered,2018-01-02 10:00:00,2,p1,30.00,2,35.00
            o2,k2,ann,shipped,2018-02-02 10:00:00,1,p2,10.00,1,16.00
            o2,k2,ann,shipped,2018-02-02 10:00:00,2,p3,4.00,1,16.00
            o3,k3,bob,unavailable,2018-03-02 10:00:00,1,p2,10.00,1,12.00
            """);
    assertThat(valued.of("ann")).isEqualTo("2 of 43 until 2018-02-02");
    assertThat(valued.of("bob")).isEqualTo("no order");
    assertThat(
            value("order,customer_id,email,amount\n1,k1,a@x,5\n2,k2,a@x,7\n3,k3,b@x,1\n").of("a@x"))
        .isEqualTo("2 of 6");
  }

  @Test
  void wooCommerceAndMagentoHaveWordsOfTheirOwn() {
    Valued woo =
        value(
            """
            order_id,status,order_date,customer_id,billing_email,order_total
            1,wc-completed,2024-01-05,7,a@x,20.00
            2,wc-on-hold,2024-01-06,0,g@x,30.00
            3,wc-cancelled,2024-01-07,7,a@x,40.00
            """);
    assertThat(woo.users()).containsOnlyKeys("7");
    assertThat(woo.of("7")).isEqualTo("1 of 20 until 2024-01-05");
    String magento =
        "increment_id,customer_id,status,grand_total\n1,7,complete,20\n2,7,closed,50\n";
    assertThat(value(magento).of("7")).isEqualTo("1 of 20");
    assertThat(value(magento.replace("increment_id", "order_id")).of("7")).isEqualTo("2 of 35");
  }

  @Test
  void returnsAreKnownByTheirQuantityTypeOrSign() {
    Valued till =
        value(
            """
            receipt,customer,date,type,item,qty,amount
            1,a,2024-01-01,sale,x,2,20
            2,a,2024-01-09,refund,x,1,10
            3,b,2024-01-01,sale,x,3,30
            4,b,2024-01-09,sale,x,-1,10
            5,c,2024-01-01,sale,x,1,10
            5,c,2024-01-09,sale,x,-1,-10
            6,d,2024-01-01,sale,x,3,30
            6,d,2024-01-09,sale,x,-1,-10
            """);
    assertThat(List.of(till.of("a"), till.of("b"), till.of("c"), till.of("d")))
        .containsExactly(
            "1 of 20 until 2024-01-01",
            "1 of 30 until 2024-01-01",
            "no order",
            "1 of 20 until 2024-01-01");
    assertThat(List.of(till.sum("a"), till.sum("b"))).containsExactly("10", "20");
    String refunds =
        "order,user,status,total,refunded_amount\n1,a,partially_refunded,100,30\n2,b,paid,9,9\n3,a,refunded,-5,\n";
    assertThat(value(refunds).of("a")).isEqualTo("1 of 70");
    assertThat(value(refunds).sum("a")).isEqualTo("65");
    assertThat(value(refunds).of("b")).isEqualTo("no order");
  }

  @Test
  void aCancelledLineLeavesTheRestOfItsOrder() {
    Valued valued =
        value("order,user,sku,status,amount\n1,a,x,cancelled,5\n1,a,y,shipped,7\n2,b,x,shipped,\n");
    assertThat(valued.of("a")).isEqualTo("1 of 7");
    assertThat(valued.of("b")).isEqualTo("no order");
    assertThat(valued.statuses()).containsEntry("void.without an amount", 1L);
  }

  @Test
  void aWarehouseAbbreviatesItsNames() {
    Valued valued =
        value(
            """
            sales_order_no,cust_key,order_dt,prod_key,order_qty,unit_price_usd,line_amt,disc_amt,order_sts
            1,7,2024-01-05,9,2,10.50,20.00,1.00,SHIPPED
            2,7,2024-01-06,9,2,10.50,21.00,0,CANCELLED
            """);
    assertThat(valued.of("7")).isEqualTo("1 of 20 until 2024-01-05");
    assertThat(valued.discount("7")).isEqualTo("1");
  }

  @Test
  void aBareIdIsTheOrdersOnlyIfItsLinesShareATime() {
    String csv = "id,customer,date,sku,amount\n1,a,2024-01-05,x,5\n1,a,2024-01-0%d,y,7\n";
    assertThat(value(csv.formatted(5)).of("a")).startsWith("1 of 12 ");
    assertThat(value(csv.formatted(6)).of("a")).startsWith("2 of 6 ");
  }

  @Test
  void ofALogsEventsOnlyPurchasesAreOrders() {
    Valued valued =
        value("event_type,user_id,product_id,price\nview,a,x,9\ncart,a,y,7\npurchase,a,y,7\n");
    assertThat(valued.of("a")).isEqualTo("1 of 7");
    assertThat(valued.statuses()).containsOnlyKeys("void.view", "void.cart");
  }

  @Test
  void aTotalBesideAListOfLinesIsTheOrders() {
    Valued api =
        value(
            "id,user_id,customer.id,total_price,total_discounts,line_items.sku,line_items.total_discount\n1,staff,a,30,5,x,0\n1,staff,a,30,5,y,0\n");
    assertThat(List.of(api.of("a"), api.discount("a"))).containsExactly("1 of 30", "5");
    assertThat(value("order,user,total,items.sku\n1,a,30,x\n1,a,30,y\n").of("a"))
        .isEqualTo("1 of 30");
  }

  @Test
  void aVoidOrderTakesItsVoucherAlongButAReversalCounts() {
    String csv = "order,user,sku,qty,price,status,fulfillment_status\n1,a,x,2,10,paid,pending\n";
    assertThat(value(csv, "statuses=pending=void").sum("a")).isEqualTo("20");
    assertThat(value(csv + "2,a,x,1,10,refunded,\n2,a,gift,1,-3,refunded,\n").sum("a"))
        .isEqualTo("20");
    assertThat(value(csv + "C1,a,x,-1,10,cancelled,\n").sum("a")).isEqualTo("10");
  }

  @Test
  void amazonsItemPriceIsTheLines() {
    String csv =
        "amazon-order-id,buyer-email,sku,quantity-purchased,item-price,item-tax\n1,a,x,3,30.00,2\n";
    assertThat(value(csv).of("a")).isEqualTo("1 of 30");
  }

  @Test
  void whatIsNotUnderstoodIsNotPassedOverInSilence() {
    assertThat(value("user,amount,stage\na,5,done\nb,6,Cancelled\n").notes())
        .contains("status=stage");
    assertThat(value("ref,user,sku,amount\n1,a,x,5\n").notes()).contains("each line is an order");
    assertThat(value("order,user,sku,amount\n1,a,x,5\n1,a,y,6\n1,a,z,\n").notes())
        .contains("1 lines have no amount");
    assertThat(value("user,amount,discounts\na,5,SUMMER\n").of("a")).isEqualTo("1 of 5");
    String lines = "order,user,sku,%s\n1,a,x,5\n1,,y,%s\n";
    assertAsks(lines.formatted("amount", "7"), "filled in on every line");
    assertThat(value(lines.formatted("total", "")).of("a")).isEqualTo("1 of 5");
  }

  @Test
  void linesWithoutMoneyAreOrdersAllTheSame() {
    Valued valued =
        value(
            "order_id,user_id,order_number,product_id,add_to_cart_order\n8,a,1,x,1\n8,a,1,y,2\n9,a,2,x,1\n");
    assertThat(valued.of("a")).startsWith("2 of ");
    assertThat(valued.notes()).contains("no column holds money");
  }

  @Test
  void aLineThatLaterExportsShowAgainCountsInItsLastState() {
    Valued valued =
        Valued.value(
            """
        user,order,sku,amount,status,refund_amount,time
        shipped,1,A,10,paid,,2024-03-01
        shipped,1,B,12,paid,,2024-03-01
        shipped,1,A,10,shipped,,2024-03-01
        shipped,1,B,12,shipped,,2024-03-01
        cancelled,2,A,10,paid,,2024-03-01
        cancelled,2,A,10,cancelled,,2024-03-01
        refunded,3,A,30,paid,,2024-03-01
        refunded,3,A,30,paid,4,2024-03-01
        refunded,3,A,30,paid,11,2024-03-01
        retried,4,A,10,failed,,2024-03-01
        retried,4,A,10,paid,,2024-03-01
        one-line,5,A,10,paid,,2024-03-01
        one-line,5,B,10,cancelled,,2024-03-01
        """,
            "amounts=line");

    assertThat(valued.of("cancelled")).isEqualTo("no order");
    assertThat(Stream.of("shipped", "refunded", "retried", "one-line").map(valued::sum))
        .containsExactly("22", "19", "10", "10");
    assertThat(valued.notes()).contains("5 lines repeat another of their order");
  }
}
