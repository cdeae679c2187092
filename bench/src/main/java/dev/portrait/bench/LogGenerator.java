package dev.portrait.bench;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A behaviour log with the shape of Alibaba's Taobao advertising log: 636 events a user on average,
 * 12,968 categories and 460,561 brands with heavy tails, 22 days, and 95% views. Users have tastes
 * and come in bursts, many concurrently; 6% of the rows are duplicates, and a few have wild times.
 */
final class LogGenerator {
  /** How a log's events are spread over its users. */
  enum Shape {
    DENSE(636),
    /** Most shops: many users, most of whom have a handful of events. */
    LONG_TAIL(16);

    final int eventsPerUser;

    Shape(int eventsPerUser) {
      this.eventsPerUser = eventsPerUser;
    }

    static Shape named(String name) {
      return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
  }

  static final int CATEGORIES = 12_968;
  static final int BRANDS = 460_561;
  static final long START = 1_492_790_400;

  private static final int TASTE_GROUPS = 200;
  private static final int OPEN_VISITS = 2_000;
  private static final double DUPLICATES = 0.06;
  private static final double WILD_TIMES = 0.0002;
  private static final double VISIT_ENDS = 0.26;
  private static final double BRAND_CHANGES = 0.1;
  private static final Zipf CATEGORY = new Zipf(CATEGORIES, 12, 1.05);
  private static final Zipf BRAND = new Zipf(BRANDS, 90, 1.235);

  /** Which of their own interests a user follows on a visit. */
  private static final Zipf INTEREST = new Zipf(3_000, 7, 1.1);

  private final long rows;
  private final long seconds;
  private final SplittableRandom random;
  private final double[] activity;

  private final class Visit {
    final int user = pickUser();
    final int interest = INTEREST.at(random.nextDouble());

    /** Two interests in three are shared with the user's group of taste. */
    final long source = uniform(user, interest, 0) < 0.66 ? -1 - user % TASTE_GROUPS : user;

    final int category = CATEGORY.at(uniform(source, interest, 1));
    int brand = pickBrand();

    int pickBrand() {
      return BRAND.at(
          random.nextDouble() < 0.8 ? uniform(source, interest, 2) : random.nextDouble());
    }
  }

  LogGenerator(long rows, long seed) {
    this(rows, seed, Shape.DENSE);
  }

  LogGenerator(long rows, long seed, Shape shape) {
    this(rows, seed, shape, 22);
  }

  LogGenerator(long rows, long seed, Shape shape, int days) {
    this.rows = rows;
    this.seconds = days * 86_400L;
    this.random = new SplittableRandom(seed);
    this.activity = new double[(int) Math.max(1, rows / shape.eventsPerUser)];
    double sum = 0;
    for (int user = 0; user < activity.length; user++) {
      sum += Math.exp(random.nextGaussian());
      activity[user] = sum;
    }
  }

  private static double uniform(long owner, int interest, int purpose) {
    return new SplittableRandom((owner * 1_000_003 + interest) * 4 + purpose).nextDouble();
  }

  private int pickUser() {
    int found = Arrays.binarySearch(activity, random.nextDouble() * activity[activity.length - 1]);
    return found >= 0 ? found : -found - 1;
  }

  void write(Writer out) throws IOException {
    write(out, rows);
  }

  /** Only the start of the log. */
  void write(Writer out, long limit) throws IOException {
    out.write("user,time_stamp,btag,cate,brand\n");
    Visit[] open = new Visit[OPEN_VISITS];
    Arrays.setAll(open, slot -> new Visit());
    String[] recent = new String[1 << 12];
    for (long row = 0; row < limit; row++) {
      String line = random.nextDouble() < DUPLICATES ? recent[random.nextInt(recent.length)] : null;
      if (line == null) {
        int slot = random.nextInt(open.length);
        line = event(open[slot], START + seconds * row / rows + random.nextInt(600));
        double next = random.nextDouble();
        if (next < VISIT_ENDS) {
          open[slot] = new Visit();
        } else if (next < VISIT_ENDS + BRAND_CHANGES) {
          open[slot].brand = open[slot].pickBrand();
        }
        recent[(int) (row % recent.length)] = line;
      }
      out.write(line);
    }
  }

  private String event(Visit visit, long time) {
    double roll = random.nextDouble();
    String btag = roll < 0.952 ? "pv" : roll < 0.965 ? "fav" : roll < 0.987 ? "cart" : "buy";
    long stamp =
        random.nextDouble() < WILD_TIMES ? random.nextLong(-2_000_000_000L, 2_140_000_000L) : time;
    // Multiplying by a prime scatters the ids, so that a popular one is not also a short one.
    return (1 + visit.user * 7_919L % 1_141_729)
        + ","
        + stamp
        + ","
        + btag
        + ","
        + (1 + visit.category * 7_919L % CATEGORIES)
        + ","
        + (1 + visit.brand * 7_919L % BRANDS)
        + "\n";
  }
}
