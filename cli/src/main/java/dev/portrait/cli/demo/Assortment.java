package dev.portrait.cli.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** What the demo's shop sells: one product of each brand in each category of its taste. */
final class Assortment {
  /** Categories stand in pairs that go together, each with its usual price. */
  record Taste(String name, List<String> categories, List<Integer> prices, List<String> brands) {
    static Taste of(String name, String pricedCategories, String brands) {
      List<String[]> priced =
          List.of(pricedCategories.split(" ")).stream().map(one -> one.split(":")).toList();
      return new Taste(
          name,
          priced.stream().map(one -> one[0]).toList(),
          priced.stream().map(one -> Integer.valueOf(one[1])).toList(),
          List.of(brands.split(" ")));
    }

    Product popular(Random random) {
      return new Product(
          this, early(random, categories.size()), early(random, brands.size()), false);
    }
  }

  /**
   * A category and a brand, by their places in a taste.
   *
   * @param isNew it has just been listed, and nobody has met it
   */
  record Product(Taste taste, int categoryIndex, int brandIndex, boolean isNew) {
    String category() {
      return taste.categories.get(categoryIndex);
    }

    String brand() {
      return taste.brands.get(brandIndex);
    }

    String id() {
      return brand().toLowerCase(Locale.ROOT) + (isNew ? "-plus-" : "-") + category();
    }

    String name() {
      return brand() + (isNew ? " Plus " : " ") + category().replace('-', ' ');
    }

    String url() {
      return "https://shop.example/product/" + id() + ".html";
    }

    long cents() {
      int percent = 75 + 15 * (brandIndex * 5 % 6) + (isNew ? 30 : 0);
      return taste.prices.get(categoryIndex) * percent / 100 * 100L + 99;
    }

    boolean inStock() {
      return (categoryIndex + 2 * brandIndex) % 13 != 11;
    }

    /** Its buyers rate it badly. */
    boolean disappoints() {
      return (categoryIndex + brandIndex) % 7 == 3;
    }

    /** What goes with it, such as a sleeping bag with a tent. */
    Product companion() {
      return new Product(taste, categoryIndex ^ 1, brandIndex, false);
    }

    /** The next brand's, with which shoppers compare it. */
    Product rival() {
      return new Product(taste, categoryIndex, (brandIndex + 1) % taste.brands.size(), false);
    }
  }

  static final List<Taste> TASTES =
      List.of(
          Taste.of(
              "the outdoors",
              "tents:140 sleeping-bags:60 boots:90 jackets:110 backpacks:55 maps:9 stoves:35"
                  + " lanterns:18 kayaks:320 ropes:24",
              "Fernpeak Trailwick Mossgate Cairnly Northloom Pinebolt"),
          Taste.of(
              "cooking",
              "pans:38 knives:45 woks:32 spices:6 blenders:70 scales:16 cookbooks:22 aprons:14"
                  + " teapots:26 graters:9",
              "Simmerly Copperwhisk Saltgrove Ladlecraft Brothwell Crumbline"),
          Taste.of(
              "gaming",
              "consoles:290 games:40 headsets:55 webcams:42 keyboards:65 mice:30 monitors:190"
                  + " chairs:160 controllers:48 routers:75",
              "Pixelhorn Voltnook Questbyte Lagless Neonmoth Bitwren"),
          Taste.of(
              "baby things",
              "nappies:14 bibs:7 prams:260 car-seats:130 bottles:11 rattles:8 cots:150 mobiles:24"
                  + " picture-books:9 slings:44",
              "Snugfinch Wobblet Tinyfern Hushabee Cubnest Dozydove"),
          Taste.of(
              "gardening",
              "seeds:4 compost:9 shears:22 gloves:8 planters:19 bulbs:7 mowers:210 rakes:17"
                  + " hoses:28 trellises:25",
              "Loamly Sproutgate Thornwell Dewpatch Rootwick Petalforge"),
          Taste.of(
              "fitness",
              "trainers:80 leggings:34 yoga-mats:26 rollers:19 dumbbells:42 protein:29 bikes:380"
                  + " trackers:95 goggles:16 bands:12",
              "Stridewell Flexmoor Pacelark Liftnest Sprintoak Corewind"));

  static final Taste BASICS =
      Taste.of("basics", "snacks:3 batteries:6 socks:7 soap:4", "Plainco Everyjar Basiko");

  /** Few had met it before the last days. */
  static final Product TRENDING = new Product(TASTES.get(0), 7, 2, false);

  private static final int NEW_PER_TASTE = 3;

  private Assortment() {}

  static List<Product> all() {
    List<Product> all = new ArrayList<>();
    TASTES.forEach(taste -> addAll(taste, all));
    addAll(BASICS, all);
    for (Taste taste : TASTES) {
      for (int i = 0; i < NEW_PER_TASTE; i++) {
        all.add(new Product(taste, i, i, true));
      }
    }
    return all;
  }

  private static void addAll(Taste taste, List<Product> all) {
    for (int category = 0; category < taste.categories.size(); category++) {
      for (int brand = 0; brand < taste.brands.size(); brand++) {
        all.add(new Product(taste, category, brand, false));
      }
    }
  }

  /** Earlier places are chosen more often. */
  private static int early(Random random, int places) {
    return (int) (places * Math.pow(random.nextDouble(), 1.7));
  }
}
