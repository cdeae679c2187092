package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the commands of each guide on a made-up shop. What a guide shows below a command must be in
 * its output, in that order; an ellipsis stands for anything.
 */
@Tag("slow")
class ShopGuidesIT {
  private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final String ORDERS = "user,order,time,product,quantity,unit_price\n";
  private static final List<String> CATEGORIES = List.of("mugs", "cups", "tents", "lamps");
  private static final int CUSTOMERS = 3000;

  private final Random random = new Random(1);
  @TempDir Path folder;
  private Shop shop;
  private Served server;

  @ParameterizedTest
  @ValueSource(strings = {"campaign.md", "lists.md"})
  void itsCommandsPrintWhatItShows(String guide) throws IOException {
    shop = Shop.quick(folder);
    writeShop();
    String page =
        Files.readString(Path.of(System.getProperty("portrait.root"), "docs/guides", guide));
    List<String> steps =
        BLOCK
            .matcher(page.replace("\\\n", ""))
            .results()
            .flatMap(block -> Pattern.compile("(?m)^\\$ ").splitAsStream(block.group(1)))
            .filter(step -> !step.isEmpty())
            .toList();
    assertThat(steps).hasSizeGreaterThan(8);
    SoftAssertions softly = new SoftAssertions();
    for (String step : steps) {
      List<String> lines = step.lines().toList();
      String printed =
          run(
              WORD.matcher(lines.get(0))
                  .results()
                  .map(word -> word.group(word.group(1) == null ? 0 : 1))
                  .toList());
      String shown =
          lines.stream()
              .skip(1)
              .flatMap(Pattern.compile("…")::splitAsStream)
              .map(Pattern::quote)
              .collect(Collectors.joining(".*?"));
      softly.assertThat(printed).as(lines.get(0)).containsPattern("(?s)" + shown);
    }
    softly.assertAll();
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  private String run(List<String> words) throws IOException {
    int redirect = words.indexOf(">");
    if (redirect > 0) {
      shop.write(words.get(redirect + 1), run(words.subList(0, redirect)));
      return "";
    }
    if (words.get(0).equals("curl")) {
      return curl(words);
    }
    if (words.get(0).equals("head")) {
      StringBuilder lines = new StringBuilder();
      for (String file : words.subList(2, words.size())) {
        Files.readAllLines(folder.resolve(file))
            .subList(0, 2)
            .forEach(line -> lines.append(line).append('\n'));
      }
      return lines.toString();
    }
    assertThat(words.get(0)).isEqualTo("bin/portrait");
    if (words.get(1).equals("serve")) {
      SharedKafka.connect(shop);
      server = new Served(shop);
      return "";
    }
    if (words.contains("orders-june.csv")) {
      writeJune();
    }
    return shop.portrait(
            words.stream()
                .skip(1)
                .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word)
                .toArray())
        .ok()
        .out();
  }

  private String curl(List<String> words) throws IOException {
    Function<String, Optional<String>> option =
        name -> Optional.of(words.indexOf(name)).filter(at -> at > 0).map(at -> words.get(at + 1));
    String url =
        words.stream().filter(word -> word.startsWith("localhost:8080/")).findAny().orElseThrow();
    String query =
        option
            .apply("--data-urlencode")
            .map(pair -> pair.split("=", 2))
            .map(pair -> "&" + pair[0] + "=" + Served.encoded(pair[1]))
            .orElse("");
    String answer =
        server
            .call(
                option.apply("-X").orElse("GET"),
                url.replace("localhost:8080/api/v1/", "") + query,
                option.apply("-d").orElse(null))
            .is(200)
            .text();
    assertThat(answer).doesNotContain("\"items\":[]");
    return answer;
  }

  private void writeShop() throws IOException {
    StringBuilder products =
        new StringBuilder("product,name,categories,price,stock,url\nPOST,Postage,,4,999,\n");
    for (String category : CATEGORIES) {
      for (int number = 0; number < 10; number++) {
        products.append(
            "%1$s-%2$d,Fine %1$s no. %2$d,%1$s,%3$d,20,https://shop.example/%1$s-%2$d\n"
                .formatted(category, number, 5 + 3 * number));
      }
    }
    StringBuilder users = new StringBuilder("user,email,first_name\n");
    StringBuilder orders = new StringBuilder(ORDERS);
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      users.append("c%1$d,c%1$d@example.com,Kim\n".formatted(customer));
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        orders.append(order(customer, LocalDate.of(2024, 5, 31).minusDays(random.nextInt(85))));
      }
    }
    shop.write("products.csv", products.toString());
    shop.write("users.csv", users.toString());
    shop.write("orders.csv", orders.toString());
  }

  /** 14% of those who got the e-mail order, and 8% of the others. */
  private void writeJune() throws IOException {
    String mailed = Files.readString(folder.resolve("win-back.csv"));
    StringBuilder orders = new StringBuilder(ORDERS);
    for (int customer = 0; customer < CUSTOMERS; customer++) {
      if (random.nextInt(100) < (mailed.contains("\nc" + customer + ",") ? 14 : 8)) {
        orders.append(order(customer, LocalDate.of(2024, 6, 1 + random.nextInt(14))));
      }
    }
    shop.write("orders-june.csv", orders.toString());
  }

  private String order(int customer, LocalDate day) {
    String start = "c%d,o%d,%s 12:00:00,".formatted(customer, random.nextInt(1 << 30), day);
    StringBuilder lines = new StringBuilder(start + "POST,1,4\n");
    for (int line = 0; line < 2; line++) {
      int number = random.nextInt(1 + random.nextInt(10));
      lines.append(
          "%s%s-%d,1,%d\n"
              .formatted(start, CATEGORIES.get((customer + line) % 4), number, 5 + 3 * number));
    }
    return lines.toString();
  }
}
