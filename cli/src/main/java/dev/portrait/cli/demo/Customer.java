package dev.portrait.cli.demo;

import dev.portrait.cli.demo.Assortment.Product;
import dev.portrait.cli.demo.Assortment.Taste;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One made-up user's year. Every file of the demo is a view of it, so they agree: an order of the
 * log's three weeks ends a visit in which its products were viewed and put in the cart.
 */
final class Customer {
  static final int DAY = 86_400;

  /** The midnight with which the data ends. */
  static final long END = LocalDate.of(2024, 3, 22).atStartOfDay().toEpochSecond(ZoneOffset.UTC);

  private static final int LOG_DAYS = 21;
  private static final long LOG_START = END - (long) LOG_DAYS * DAY;
  private static final int LONGEST_VISIT = 3600;
  private static final List<String> PAYMENTS = List.of("card", "alipay", "wechat", "cash");

  record Action(long time, String btag, Product product) {}

  record Line(Product product, int quantity) {}

  record Order(long time, List<Line> lines, int percentOff, String payment) {}

  record Rating(long time, Product product, int score) {}

  final List<Action> actions = new ArrayList<>();
  final List<Order> orders = new ArrayList<>();
  final List<Rating> ratings = new ArrayList<>();

  private final Random random;
  private final Taste taste;
  private final Taste craze;
  private final long crazeFrom;
  private final long crazeTo;
  private final Product staple;
  private final double couponShare;
  private final String usualPayment;
  private Product lastSeen;

  Customer(int number) {
    // Neighbouring seeds would give a Random nearly the same first numbers.
    random = new Random(new SplittableRandom(number).nextLong());
    taste = tasteOf(number);
    // Two users in three have a craze for another taste, which lasts for some days.
    boolean steady = (number - 1) / Assortment.TASTES.size() % 3 == 0;
    craze = steady ? taste : tasteOf(1 + random.nextInt(Assortment.TASTES.size()));
    crazeFrom = LOG_START + random.nextInt(LOG_DAYS * DAY);
    crazeTo = crazeFrom + (5L + random.nextInt(8)) * DAY;
    staple = Assortment.BASICS.popular(random);
    couponShare = number % 9 == 0 ? 0 : random.nextDouble();
    usualPayment = anyPayment();
    lastSeen = staple;
    for (long time : orderTimes()) {
      order(time);
    }
    int visits = 3 + (int) (5 * Math.exp(0.6 * random.nextGaussian()));
    for (int second : random.ints(visits, 0, LOG_DAYS * DAY - LONGEST_VISIT).sorted().toArray()) {
      browse(LOG_START + second);
    }
    actions.sort(Comparator.comparingLong(Action::time));
  }

  static Taste tasteOf(int number) {
    return Assortment.TASTES.get((number - 1) % Assortment.TASTES.size());
  }

  private String anyPayment() {
    return PAYMENTS.get(random.nextInt(PAYMENTS.size()));
  }

  /** Customers join, order at a pace of their own, and may leave or come back. */
  private List<Long> orderTimes() {
    double gap = 28 * Math.exp(0.7 * random.nextGaussian());
    double joined = 365 * Math.sqrt(random.nextDouble());
    double left = random.nextInt(5) < 2 ? joined * random.nextDouble() : 0;
    double back = random.nextInt(3) == 0 ? left * random.nextDouble() / 3 : 0;
    List<Long> times = new ArrayList<>();
    for (double daysAgo = joined; daysAgo > 0; daysAgo -= gap * (0.1 + 1.8 * random.nextDouble())) {
      if (daysAgo >= left || daysAgo < back) {
        times.add(END - 1 - (long) (daysAgo * DAY));
      }
    }
    return times;
  }

  private Taste tasteAt(long time) {
    return time >= crazeFrom && time < crazeTo ? craze : taste;
  }

  private void order(long time) {
    Product first = tasteAt(time).popular(random);
    List<Line> lines = new ArrayList<>(List.of(new Line(first, 1)));
    if (random.nextBoolean()) {
      lines.add(new Line(first.companion(), 1));
    }
    if (random.nextInt(6) == 0) {
      lines.add(new Line(staple, 1 + random.nextInt(3)));
    }
    orders.add(
        new Order(
            time,
            lines,
            random.nextDouble() < couponShare ? 5 * (1 + random.nextInt(7)) : 0,
            random.nextInt(4) == 0 ? anyPayment() : usualPayment));
    long now = time - LONGEST_VISIT / 4;
    for (Line line : lines) {
      if (now >= LOG_START) {
        now = act(act(now, "pv", line.product), "cart", line.product);
        actions.add(new Action(time, "buy", line.product));
      }
      rate(line.product, time + (2L + random.nextInt(8)) * DAY);
    }
  }

  private void rate(Product product, long time) {
    Stream<Product> rated = ratings.stream().map(Rating::product);
    if (time < END && random.nextBoolean() && rated.noneMatch(product::equals)) {
      ratings.add(new Rating(time, product, (product.disappoints() ? 1 : 4) + random.nextInt(2)));
    }
  }

  /** A visit without an order. Each product leads to its rival or its companion. */
  private void browse(long start) {
    Taste wanted = random.nextInt(40) == 0 ? Assortment.BASICS : tasteAt(start);
    // People go back to what they last looked at.
    if (!lastSeen.taste().equals(wanted) || random.nextBoolean()) {
      lastSeen = wanted.popular(random);
    }
    if (start >= END - 4L * DAY && random.nextInt(30) == 0) {
      lastSeen = Assortment.TRENDING;
    }
    long now = start;
    for (int views = 1 + random.nextInt(6); views > 0; views--) {
      now = act(now, "pv", lastSeen);
      int roll = random.nextInt(20);
      if (roll < 2) {
        now = act(now, roll == 0 ? "fav" : "cart", lastSeen);
      }
      if (views > 1) {
        lastSeen = random.nextInt(3) == 0 ? lastSeen.companion() : lastSeen.rival();
      }
    }
  }

  /** Returns the time of the action, a moment after the given one. */
  private long act(long after, String btag, Product product) {
    long time = after + 5 + random.nextInt(120);
    actions.add(new Action(time, btag, product));
    return time;
  }
}
