package dev.portrait.cli.demo;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * A seeded shop with the structure that real ones have: users fall into groups of taste, some
 * things are popular with everyone, visits come in bursts, and the log repeats some rows.
 */
public final class SyntheticShop {
  public static final int USERS = 900;

  private record Taste(String name, List<String> categories, List<String> brands) {
    static Taste of(String name, String categories, String brands) {
      return new Taste(name, List.of(categories.split(" ")), List.of(brands.split(" ")));
    }
  }

  private static final List<Taste> TASTES =
      List.of(
          Taste.of(
              "the outdoors",
              "tents boots backpacks sleeping-bags stoves lanterns jackets maps kayaks ropes",
              "Fernpeak Trailwick Mossgate Cairnly Northloom Pinebolt"),
          Taste.of(
              "cooking",
              "pans knives spices blenders teapots cookbooks aprons woks graters scales",
              "Simmerly Copperwhisk Saltgrove Ladlecraft Brothwell Crumbline"),
          Taste.of(
              "gaming",
              "consoles headsets keyboards monitors controllers mice webcams chairs routers games",
              "Pixelhorn Voltnook Questbyte Lagless Neonmoth Bitwren"),
          Taste.of(
              "baby things",
              "nappies prams bottles cots rattles bibs picture-books car-seats slings mobiles",
              "Snugfinch Wobblet Tinyfern Hushabee Cubnest Dozydove"),
          Taste.of(
              "gardening",
              "seeds hoses shears planters compost gloves mowers bulbs trellises rakes",
              "Loamly Sproutgate Thornwell Dewpatch Rootwick Petalforge"),
          Taste.of(
              "fitness",
              "trainers yoga-mats dumbbells protein leggings bikes trackers goggles rollers bands",
              "Stridewell Flexmoor Pacelark Liftnest Sprintoak Corewind"));
  private static final Taste EVERYONE =
      Taste.of("basics", "snacks batteries socks soap", "Plainco Everyjar Basiko");
  private static final long START =
      LocalDate.of(2024, 3, 1).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
  private static final int DAYS = 21;

  private SyntheticShop() {}

  /** Ids that no real shop has, so that real data can later go into the same tables. */
  public static String user(int number) {
    return String.format(Locale.ROOT, "demo-%03d", number);
  }

  public static String tasteOf(int user) {
    return taste(user).name();
  }

  private static Taste taste(int user) {
    return TASTES.get((user - 1) % TASTES.size());
  }

  public static void writeBehavior(Appendable out) throws IOException {
    Random random = new Random(7);
    out.append("user,time_stamp,btag,cate,brand\n");
    for (int user = 1; user <= USERS; user++) {
      for (int visits = 4 + (int) (5 * Math.exp(0.6 * random.nextGaussian()));
          visits > 0;
          visits--) {
        double mood = random.nextDouble();
        Taste taste =
            mood < 0.75
                ? taste(user)
                : mood < 0.93 ? EVERYONE : TASTES.get(random.nextInt(TASTES.size()));
        writeVisit(out, random, user(user), taste);
      }
    }
  }

  private static void writeVisit(Appendable out, Random random, String user, Taste taste)
      throws IOException {
    String category = popular(random, taste.categories());
    long time = START + random.nextInt(DAYS * 86_400);
    for (int events = 1 + random.nextInt(8); events > 0; events--) {
      time += 5 + random.nextInt(120);
      double roll = random.nextDouble();
      String btag = roll < 0.84 ? "pv" : roll < 0.89 ? "fav" : roll < 0.96 ? "cart" : "buy";
      String row =
          user
              + ","
              + time
              + ","
              + btag
              + ","
              + category
              + ","
              + popular(random, taste.brands())
              + "\n";
      out.append(random.nextInt(25) == 0 ? row + row : row);
    }
  }

  /** Earlier entries are chosen more often. */
  private static String popular(Random random, List<String> choices) {
    return choices.get((int) (choices.size() * Math.pow(random.nextDouble(), 1.7)));
  }
}
