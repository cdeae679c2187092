package dev.portrait.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * A small shop's files, of every kind. Its behaviour log has repeats, and brands that are not
 * ASCII. It is in {@code logs} as CSV with a folder a day, and in {@code parquet} with a partition
 * for each btag.
 */
final class Shop {
  static final int USERS = 60;
  static final List<String> DAYS = List.of("2026-01-29", "2026-01-30", "2026-01-31");
  static final int BUSY_EVENTS = 20_000;
  static final String USERS_TABLE = "hbase:crm:users";

  private static final int EVENTS_A_DAY = 500;
  private static final List<String> BTAGS = List.of("pv", "pv", "pv", "fav", "cart", "buy");

  // Fewer ids than a list holds, so that rounding cannot change which of them make the list.
  private static final int CATEGORIES = 8;
  private static final int PRODUCTS = 5;
  private static final List<String> BRANDS =
      List.of("华为", "小米", "李宁", "Müller", "acme", "9000000001", "77");

  private static final MessageType EVENT =
      MessageTypeParser.parseMessageType(
          """
          message event {
            required binary user (STRING); required int64 time_stamp;
            required int32 cate; required binary brand (STRING); required binary item (STRING);
          }""");

  private record Event(String user, long time, String btag, int cate, String brand, String item) {}

  private final Random random = new Random(1);
  private final Path folder;

  private Shop(Path folder) {
    this.folder = folder;
  }

  static void write(Path folder) throws IOException {
    Shop shop = new Shop(folder);
    shop.writeParquet(shop.writeLogs());
    shop.writeTables();
    shop.writeBusyLog();
  }

  /** Every input but the behaviour log, each as a name and a path in the given format. */
  static String inputs(String format, String folder, String users) {
    return Stream.of("ads", "ratings", "products", "orders", "visits")
            .map(input -> format.formatted(input, folder + "/" + input + ".csv") + " ")
            .collect(Collectors.joining())
        + format.formatted("users", users);
  }

  /** The users who have registered, with what they said of themselves. */
  static SortedMap<String, Map<String, String>> users() {
    SortedMap<String, Map<String, String>> users = new TreeMap<>();
    for (int i = 0; i < 6; i++) {
      users.put(
          "u" + i, Map.of("gender", i % 2 == 0 ? "female" : "male", "age", "" + (20 + 9 * i)));
    }
    return users;
  }

  private List<Event> writeLogs() throws IOException {
    List<Event> all = new ArrayList<>();
    for (String day : DAYS) {
      List<Event> events = new ArrayList<>();
      for (int event = 0; event < EVENTS_A_DAY; event++) {
        int user = event % USERS;
        events.add(
            new Event(
                "u" + user,
                timeOn(day),
                BTAGS.get(random.nextInt(BTAGS.size())),
                100 + (user + random.nextInt(3)) % CATEGORIES,
                BRANDS.get((user + random.nextInt(3)) % BRANDS.size()),
                product()));
      }
      events.addAll(List.copyOf(events.subList(0, 10)));
      csv(
          "logs/" + day + "/behavior",
          "user,time_stamp,btag,cate,brand,item",
          events.size(),
          i -> {
            Event event = events.get(i);
            return List.of(
                event.user(),
                event.time(),
                event.btag(),
                event.cate(),
                event.brand(),
                event.item());
          });
      Files.createFile(folder.resolve("logs/" + day + "/_SUCCESS"));
      all.addAll(events);
    }
    return all;
  }

  /** Twenty days of enough users to fit a ranker. Each moves on from one category to the next. */
  private void writeBusyLog() throws IOException {
    int[] at = random.ints(1000, 0, 200).toArray();
    long end = LocalDate.parse("2026-02-01").atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    IntFunction<List<?>> event =
        i -> {
          int user = random.nextInt(at.length);
          at[user] = (at[user] + 1 + random.nextInt(2)) % 200;
          return List.of(
              "u" + user, end - 20 * 86_400L * (BUSY_EVENTS - i) / BUSY_EVENTS, "pv", at[user]);
        };
    int history = BUSY_EVENTS / 20 * 19;
    csv("busy/history", "user,time_stamp,btag,cate", history, event);
    csv(
        "busy/last-day",
        "user,time_stamp,btag,cate",
        BUSY_EVENTS - history,
        i -> event.apply(history + i));
  }

  private void writeParquet(List<Event> events) throws IOException {
    for (var partition : events.stream().collect(Collectors.groupingBy(Event::btag)).entrySet()) {
      Path file =
          Files.createDirectories(folder.resolve("parquet/btag=" + partition.getKey()))
              .resolve("part-0.parquet");
      try (ParquetWriter<Group> writer =
          ExampleParquetWriter.builder(new LocalOutputFile(file))
              .withConf(new Configuration(false))
              .withType(EVENT)
              .withRowGroupRowCountLimit(200)
              .build()) {
        for (Event event : partition.getValue()) {
          writer.write(
              new SimpleGroup(EVENT)
                  .append("user", event.user())
                  .append("time_stamp", event.time())
                  .append("cate", event.cate())
                  .append("brand", event.brand())
                  .append("item", event.item()));
        }
      }
    }
  }

  private void writeTables() throws IOException {
    csv(
        "ads",
        "adgroup_id,cate_id,brand",
        16,
        i -> List.of("ad" + i, 100 + i % CATEGORIES, BRANDS.get(i % BRANDS.size())));
    csv(
        "products",
        "product,name,categories",
        PRODUCTS,
        i -> List.of("p" + i, "商品 " + i, i % 2 == 0 ? "tents" : "woks"));
    csv(
        "ratings",
        "userId,productId,score,timestamp",
        2 * USERS,
        i -> List.of("u" + i % USERS, product(), 1 + random.nextInt(5), time()));
    writeOrders();
    csv(
        "visits",
        "global_user_id,loc_url,log_time",
        3 * USERS,
        i -> List.of("u" + i % USERS, "/product/" + product() + ".html", time()));
    var users = List.copyOf(users().entrySet());
    csv(
        "users",
        "user_id,gender,age",
        users.size(),
        i ->
            List.of(
                users.get(i).getKey(),
                users.get(i).getValue().get("gender"),
                users.get(i).getValue().get("age")));
  }

  /** Orders of two lines each, over enough months for predictions. */
  private void writeOrders() throws IOException {
    List<Long> times =
        Stream.generate(() -> time() - random.nextInt(120) * 86_400L).limit(6 * USERS).toList();
    csv(
        "orders",
        "memberId,orderSn,sku,quantity,unit_price,discount_amount,finishTime",
        2 * times.size(),
        i ->
            List.of(
                "u" + i / 2 % USERS,
                i / 2,
                product(),
                1 + random.nextInt(3),
                20 + random.nextInt(80),
                random.nextInt(15),
                times.get(i / 2)));
  }

  private void csv(String name, String header, int rows, IntFunction<List<?>> row)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    IntStream.range(0, rows)
        .mapToObj(i -> row.apply(i).stream().map(String::valueOf).collect(Collectors.joining(",")))
        .forEach(lines::add);
    Path file = folder.resolve(name + ".csv");
    Files.createDirectories(file.getParent());
    Files.write(file, lines);
  }

  private String product() {
    return "p" + random.nextInt(PRODUCTS);
  }

  private long time() {
    return timeOn(DAYS.get(random.nextInt(DAYS.size())));
  }

  private long timeOn(String day) {
    return LocalDate.parse(day).atStartOfDay().toEpochSecond(ZoneOffset.UTC)
        + random.nextInt(86_400);
  }
}
