package dev.portrait.cli.demo;

import static dev.portrait.cli.demo.SyntheticShop.row;
import static dev.portrait.cli.demo.SyntheticShop.user;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;

/** The orders, facts and page visits of the users of {@link SyntheticShop}. */
public final class SyntheticCustomers {
  private static final List<String> JOBS =
      List.of("student", "teacher", "engineer", "nurse", "clerk", "civil servant", "farmer");

  private SyntheticCustomers() {}

  /** A row for each line of an order. */
  public static void writeOrders(Appendable out) throws IOException {
    out.append(
        "user_id,order_id,amount,discount,order_time,payment_method,product,quantity,price\n");
    int number = 100_000;
    for (int user = 1; user <= SyntheticShop.USERS; user++) {
      for (Customer.Order order : new Customer(user).orders) {
        number++;
        for (Customer.Line line : order.lines()) {
          long due = line.product().cents() * line.quantity();
          long discount = due * order.percentOff() / 100;
          out.append(
              row(
                  user(user),
                  number,
                  BigDecimal.valueOf(due - discount, 2),
                  BigDecimal.valueOf(discount, 2),
                  order.time(),
                  order.payment(),
                  line.product().id(),
                  line.quantity(),
                  BigDecimal.valueOf(line.product().cents(), 2)));
        }
      }
    }
  }

  public static void writeUsers(Appendable out) throws IOException {
    Random random = new Random(12);
    out.append("user_id,gender,age,job,email\n");
    for (int user = 1; user <= SyntheticShop.USERS; user++) {
      int age = 18 + random.nextInt(30) + random.nextInt(30);
      out.append(
          row(
              user(user),
              random.nextBoolean() ? "female" : "male",
              age,
              age >= 65 ? "retired" : JOBS.get(random.nextInt(JOBS.size())),
              user(user) + "@shop.example"));
    }
  }

  /** The log's views and carts, as a web server would note them. */
  public static void writeVisits(Appendable out) throws IOException {
    out.append("global_user_id,loc_url,log_time\n");
    for (int user = 1; user <= SyntheticShop.USERS; user++) {
      for (Customer.Action action : new Customer(user).actions) {
        if (action.btag().equals("pv")) {
          out.append(row(user(user), action.product().url(), action.time()));
        } else if (action.btag().equals("cart")) {
          out.append(row(user(user), "https://shop.example/cart.html", action.time()));
        }
      }
    }
  }
}
