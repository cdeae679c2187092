package dev.portrait.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A small behaviour log, one folder a day, with repeats and with brands that are not ASCII. */
final class Shop {
  static final int USERS = 60;
  static final List<String> DAYS = List.of("2026-01-29", "2026-01-30", "2026-01-31");

  private static final int EVENTS_A_DAY = 500;
  private static final List<String> BTAGS = List.of("pv", "pv", "pv", "fav", "cart", "buy");

  // Fewer ids than a list holds, so that rounding cannot change which of them make the list.
  private static final int CATEGORIES = 8;
  private static final List<String> BRANDS =
      List.of("华为", "小米", "李宁", "Müller", "acme", "9000000001", "77");

  private Shop() {}

  static void write(Path folder) throws IOException {
    Random random = new Random(1);
    for (String day : DAYS) {
      long midnight = LocalDate.parse(day).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
      List<String> lines = new ArrayList<>(List.of("user,time_stamp,btag,cate,brand"));
      for (int event = 0; event < EVENTS_A_DAY; event++) {
        int user = event % USERS;
        lines.add(
            String.join(
                ",",
                "u" + user,
                String.valueOf(midnight + random.nextInt(86_400)),
                BTAGS.get(random.nextInt(BTAGS.size())),
                String.valueOf(100 + (user + random.nextInt(3)) % CATEGORIES),
                BRANDS.get((user + random.nextInt(3)) % BRANDS.size())));
      }
      lines.addAll(List.copyOf(lines.subList(1, 11)));
      Path dayFolder = Files.createDirectories(folder.resolve(day));
      Files.write(dayFolder.resolve("behavior.csv"), lines);
      Files.createFile(dayFolder.resolve("_SUCCESS"));
    }
  }
}
