package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logs at the edges, with the default rank and iterations. */
class SmallLogsIT {
  @TempDir Path folder;

  /** Runs, and checks what must hold of every list. */
  private Map<String, Map<String, String>> run(Shop shop, String... rows) throws IOException {
    shop.portrait("run", "--behavior", shop.write("log.csv", Logs.of(rows))).ok();
    Map<String, Map<String, String>> users = shop.tags();
    assertThat(users)
        .containsOnlyKeys(
            Stream.of(rows).map(row -> ListCell.split(row).get(0)).distinct().toList());
    for (String user : users.keySet()) {
      Map<String, String> tags = users.get(user);
      for (String list :
          List.of("cate_top", "cate_fav", "cate_next", "brand_top", "brand_fav", "brand_next")) {
        List<Double> scores = scores(tags, list);
        assertThat(scores.isEmpty())
            .as("%s of %s is empty just if the log has no such id for them", list, user)
            .isEqualTo(!hasId(rows, user, list.startsWith("cate") ? 2 : 3));
        assertThat(ListCell.split(tags.getOrDefault(list, "")))
            .doesNotHaveDuplicates()
            .hasSameSizeAs(scores);
        assertThat(scores)
            .allMatch(Double::isFinite)
            .isSortedAccordingTo(Comparator.reverseOrder());
      }
    }
    return users;
  }

  private static boolean hasId(String[] rows, String user, int column) {
    return Stream.of(rows)
        .map(ListCell::split)
        .anyMatch(
            row ->
                row.get(0).equals(user)
                    && row.size() > column
                    && !row.get(column).matches("|NULL"));
  }

  private Map<String, Map<String, String>> run(String... rows) throws IOException {
    return run(new Shop(folder), rows);
  }

  private static List<Double> scores(Map<String, String> tags, String list) {
    return ListCell.split(tags.getOrDefault(list + "_scores", "")).stream()
        .map(Double::valueOf)
        .toList();
  }

  @Test
  void twentyRowsAndARankAboveTheNumberOfItems() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int user = 0; user < 10; user++) {
      rows.add(user + ",pv," + (user < 5 ? "tents,x" : "pans,y"));
      rows.add(user + ",cart," + (user < 5 ? "boots,x" : "woks,y"));
    }
    rows.set(1, "0,buy,tents,x");
    Map<String, Map<String, String>> users = run(rows.toArray(String[]::new));

    // User 0 has never seen boots, but everyone like them has.
    assertThat(users.get("0").get("cate_top")).startsWith("tents,boots,");
    assertThat(ListCell.split(users.get("7").get("cate_top")))
        .hasSize(4)
        .startsWith("woks", "pans");
    assertThat(users.values())
        .allSatisfy(tags -> assertThat(scores(tags, "cate_top").get(0)).isBetween(0.5, 1.2));
  }

  @Test
  void oneUser() throws IOException {
    Map<String, String> tags = run("1,pv,a,x", "1,buy,b,x").get("1");
    assertThat(tags)
        .containsEntry("cate_fav", "b,a")
        .containsEntry("cate_fav_scores", "1.0,0.2")
        .containsEntry("cate_top", "b,a");
    assertThat(scores(tags, "brand_top").get(0)).isBetween(0.5, 1.0);
  }

  @Test
  void oneCategoryAndIdsThatHashOrSortAlike() throws IOException {
    Map<String, Map<String, String>> users =
        run(
            "1,pv,c,one",
            "4294967296,pv,c,big",
            "4294967297,pv,c,bigger",
            "9,pv,c,nine",
            "10,buy,c,ten");

    assertThat(users.values()).allSatisfy(tags -> assertThat(tags).containsEntry("cate_top", "c"));
    Map.of("1", "one", "4294967296", "big", "4294967297", "bigger", "9", "nine", "10", "ten")
        .forEach(
            (user, brand) -> {
              assertThat(users.get(user)).containsEntry("brand_fav", brand);
              assertThat(users.get(user).get("brand_top")).startsWith(brand + ",");
            });
    assertThat(users.get("10"))
        .as("a user who only bought")
        .containsEntry("cate_fav_scores", "1.0");
  }

  @Test
  void everyScoreAtTheCapAndTiesByIdAsText() throws IOException {
    List<String> rows = new ArrayList<>();
    for (String pair : List.of("a,%s,9,x", "a,%s,10,x", "b,%s,9,x", "b,%s,10,x")) {
      List.of("pv", "fav", "cart", "buy")
          .forEach(btag -> rows.addAll(Collections.nCopies(25, pair.formatted(btag))));
    }
    Map<String, String> tags = run(rows.toArray(String[]::new)).get("a");
    assertThat(tags)
        .containsEntry("cate_fav", "10,9")
        .containsEntry("cate_fav_scores", "44.0,44.0");
    assertThat(scores(tags, "cate_top"))
        .hasSize(2)
        .allSatisfy(score -> assertThat(score).isBetween(0.9, 1.1));
  }

  @Test
  void brandsThatAreNames() throws IOException {
    Shop shop = new Shop(folder);
    Map<String, Map<String, String>> users =
        run(shop, "=1+1,buy,c,\"Smith, Sons & \"\"Co\"\"\"", "=1+1,pv,c,华为", "2,pv,c,NULL");

    assertThat(users.get("=1+1")).containsEntry("brand_fav", "\"Smith, Sons & \"\"Co\"\"\",华为");
    assertThat(users.get("2")).containsKey("cate_top").doesNotContainKey("brand_top");
    assertThat(shop.portrait("export", "--format", "csv").ok().out())
        .startsWith("id,tag:brand_fav,")
        .contains("\n'=1+1,\"\"\"Smith, Sons");
    assertThat(shop.portrait("get", "=1+1").ok().out()).contains("华为 (0.20)");
    Path pairs = shop.write("pairs.csv", "=1+1,c\n");
    for (String command :
        List.of(
            "recommend cate --all-users",
            "recommend cate --item c",
            "export --factors cate --side users",
            "predict cate --pairs " + pairs)) {
      assertThat(shop.portrait((Object[]) command.split(" ")).ok().out())
          .as(command)
          .containsPattern("[\n,]'=1\\+1,")
          .doesNotContainPattern("[\n,]=");
    }
  }

  @Test
  void seenItemsCanBeExcludedAndNegativeScoresStay() throws IOException {
    Shop shop =
        Shop.quick(folder)
            .set("portrait.cate.top.exclude-seen", true)
            .set("portrait.top.n", 100)
            .set("portrait.brand.top.n", 3);
    shop.portrait("run", "--behavior", shop.write("log.csv", Logs.random(1, 30))).ok();

    Collection<Map<String, String>> users = shop.tags().values();
    assertThat(users)
        .hasSize(30)
        .allSatisfy(
            tags -> {
              List<String> all = new ArrayList<>(ListCell.split(tags.get("cate_top")));
              all.addAll(ListCell.split(tags.get("cate_fav")));
              assertThat(all).doesNotHaveDuplicates().hasSize(30);
              assertThat(ListCell.split(tags.get("brand_top"))).hasSize(3);
            });
    assertThat(users)
        .anySatisfy(tags -> assertThat(Collections.min(scores(tags, "cate_top"))).isNegative());
  }

  @Test
  void aColumnOfNullsGivesAnEmptyModel() throws IOException {
    assertThat(run(Shop.quick(folder), "1,pv,a,", "2,pv,b,NULL").get("2"))
        .containsKey("cate_top")
        .doesNotContainKey("brand_top");
  }

  @Test
  void theItemModelRunsUnlessOthersAreAskedFor() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.models", "cate,brand");
    Path log =
        shop.write(
            "log.csv",
            "user,time,btag,item\n1,1560988801,pv,a\n2,1560988802,pv,a\n2,1560988803,pv,b\n");
    assertThat(shop.portrait("run", "--behavior", log).failure(2))
        .contains("-D portrait.models=item");

    shop.set("portrait.models", "auto").portrait("run", "--behavior", log).ok();
    assertThat(shop.tags().get("2"))
        .containsOnlyKeys("rfe", "item_next", "item_next_scores", "item_next_reasons");
    assertThat(shop.tags().get("1")).containsEntry("item_top", "b");
  }

  @Test
  void aScriptThatTrainsSomeModelsByNameRecommendsFromThose() throws IOException {
    Shop shop = Shop.quick(folder);
    shop.portrait(
            "score",
            "--behavior",
            shop.write("log.csv", "user,time,btag,cate,item\n1,1560988801,pv,c,a\n"))
        .ok();
    shop.portrait("train", "cate").ok();
    shop.portrait("recommend").ok();
    assertThat(shop.lastRun().resolve("rank-cate")).exists();
    assertThat(shop.lastRun().resolve("recommend-item")).doesNotExist();

    shop.set("portrait.ranker", "off").portrait("recommend").ok();
    assertThat(shop.lastRun().resolve("rank-cate")).doesNotExist();
  }

  @Test
  void guestsPurchasesCountForWhatSellsAndSellsTogether() throws IOException {
    Shop shop = Shop.quick(folder);
    String log =
        Logs.of("1,pv,a,x", "1,pv,b,x")
            + ",%d,buy,b,x\n,%1$d,buy,c,x\n,%1$d,buy,c,x\n,%1$d,pv,a,x\n".formatted(Logs.START);
    JsonNode report =
        shop.portrait("run", "--behavior", shop.write("log.csv", log), "--json").json();
    assertThat(report.at("/inputs/behavior").toString())
        .contains("\"accepted\":6,\"duplicates\":0", "\"anonymous\":4");
    assertThat(shop.tags()).containsOnlyKeys("1");
    assertThat(shop.portrait("export", "--table", "item").ok().out())
        .contains("\"ranking\":\"b,a,c\",\"ranking_scores\":\"2.0,1.0,1.0\"")
        .containsPattern("\"cate:c\".*\"cooccurrence\":\"b\"");
  }

  @Test
  void aModelThatWouldNotFitIsSkippedWithANote() throws IOException {
    // At this rank the tests' heap holds the factors of some 150,000 items.
    Shop shop = Shop.quick(folder).set("portrait.item.als.rank", 1024);
    String rows =
        IntStream.range(0, 200_000)
            .mapToObj(item -> item % 9 + "," + Logs.START + ",pv,c" + item % 7 + "," + item + "\n")
            .collect(Collectors.joining());
    Path log = shop.write("log.csv", "user,time,btag,cate,item\n" + rows);
    assertThat(shop.portrait("run", "--behavior", log).ok().err())
        .contains("the item model would not fit");
    assertThat(shop.tags().get("1"))
        .containsKey("cate_next")
        .doesNotContainKeys("item_top", "item_next");
  }
}
