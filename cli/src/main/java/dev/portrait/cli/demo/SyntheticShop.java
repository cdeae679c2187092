package dev.portrait.cli.demo;

import dev.portrait.cli.demo.Assortment.Product;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A seeded shop with the structure that real ones have: users fall into groups of taste, some
 * things are popular with everyone, interests come and go, products go together, and the log
 * repeats some rows.
 */
public final class SyntheticShop {
  public static final int USERS = 900;

  private static final int ADS_PER_PRODUCT = 6;

  private SyntheticShop() {}

  /** Ids that no real shop has, so that real data can later go into the same tables. */
  public static String user(int number) {
    return String.format(Locale.ROOT, "demo-%03d", number);
  }

  /** When the last of the log's three weeks begins. */
  public static long lastWeekMillis() {
    return (Customer.END - 7L * Customer.DAY) * 1000;
  }

  public static String tasteOf(int user) {
    return Customer.tasteOf(user).name();
  }

  /** The id of a product that many users rate. */
  public static String product() {
    return Assortment.all().get(0).id();
  }

  public static void writeBehavior(Appendable out) throws IOException {
    Random random = new Random(7);
    out.append("user,time_stamp,btag,cate,brand,item\n");
    for (int user = 1; user <= USERS; user++) {
      for (Customer.Action action : new Customer(user).actions) {
        Product product = action.product();
        String row =
            row(
                user(user),
                action.time(),
                action.btag(),
                product.category(),
                product.brand(),
                product.id());
        out.append(random.nextInt(25) == 0 ? row + row : row);
      }
    }
  }

  public static void writeProducts(Appendable out) throws IOException {
    out.append("product,name,categories,tags,brand,price,in_stock,url\n");
    for (Product product : Assortment.all()) {
      out.append(
          row(
              product.id(),
              product.name(),
              product.taste().name() + "|" + product.category(),
              product.category() + "|" + product.brand(),
              product.brand(),
              BigDecimal.valueOf(product.cents(), 2),
              product.inStock(),
              product.url()));
    }
  }

  public static void writeAds(Appendable out) throws IOException {
    out.append("adgroup_id,cate_id,brand\n");
    for (Product product : Assortment.all()) {
      for (int ad = 1; ad <= ADS_PER_PRODUCT; ad++) {
        out.append(row(product.id() + "-ad" + ad, product.category(), product.brand()));
      }
    }
  }

  public static void writeRatings(Appendable out) throws IOException {
    out.append("userId,productId,score,timestamp\n");
    for (int user = 1; user <= USERS; user++) {
      for (Customer.Rating rating : new Customer(user).ratings) {
        out.append(row(user(user), rating.product().id(), rating.score(), rating.time()));
      }
    }
  }

  static String row(Object... values) {
    return Arrays.stream(values).map(Object::toString).collect(Collectors.joining(",", "", "\n"));
  }
}
