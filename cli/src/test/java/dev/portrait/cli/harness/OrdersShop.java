package dev.portrait.cli.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;

/**
 * A shop with nothing but order lines, and with an audience index, published and served once for
 * all tests of this JVM. Customer 12300 + N last ordered N modulo 100 days before 2019-12-31. Even
 * customers buy the clocks 22720 to 22727, and odd ones the mugs 21730 to 21737.
 */
public final class OrdersShop {
  public static final int CUSTOMERS = 200;
  public static final String CLOCK = "ALARM CLOCK BAKELIKE WITH TWO BELLS AND A HANDLE, ";

  private static final List<String> COLOURS =
      List.of("RED", "GREEN", "PINK", "IVORY", "ORANGE", "BLUE", "BLACK", "GOLD");
  private static final long LAST_NOON = 1_577_793_600;
  private static final int DAY = 86_400;

  public static final String ORDERS = orders();
  public static final Shop SHOP =
      Shop.quick(WorkFolder.fresh("orders"))
          .set("portrait.kafka.partitions", 1)
          .set("portrait.audience.index-from", 1)
          .set("portrait.tags.horizon-days", 45);
  public static final Served SERVER = serve();

  private OrdersShop() {}

  private static Served serve() {
    try {
      SharedKafka.connect(SHOP);
      SHOP.portrait("run", "--run=night", "--orders", SHOP.write("orders.csv", ORDERS)).ok();
      return new Served(SHOP, "--consume");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every customer has six orders of two lines, each worth 10. Guests have seven lines. */
  private static String orders() {
    Random random = new Random(5);
    StringBuilder csv =
        new StringBuilder(
            "CustomerID,InvoiceNo,InvoiceDate,StockCode,Description,category,Quantity,UnitPrice\n");
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      long time = LAST_NOON - (long) (customer % 100) * DAY;
      for (int order = 0; order < 6; order++, time -= (10L + random.nextInt(50)) * DAY) {
        int colour = random.nextInt(COLOURS.size());
        String start = (12300 + customer) + ".0," + (500_000 + 6 * customer + order) + "," + time;
        csv.append(line(start, customer % 2 == 0, colour));
        csv.append(line(start, customer % 2 == 0, colour ^ 1));
      }
    }
    for (int guest = 0; guest < 7; guest++) {
      csv.append(line("," + (600_000 + guest) + "," + LAST_NOON, true, guest));
    }
    return csv.toString();
  }

  private static String line(String start, boolean clock, int colour) {
    return "%s,%d,\"%s%s\",%s,4,2.50\n"
        .formatted(
            start,
            (clock ? 22720 : 21730) + colour,
            clock ? CLOCK : "MUG ",
            COLOURS.get(colour),
            clock ? "clocks" : "mugs");
  }
}
