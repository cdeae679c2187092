package dev.portrait.cli.compat;

import static dev.portrait.cli.compat.SampleInputs.FORGOTTEN;
import static dev.portrait.cli.compat.SampleInputs.LATER;
import static dev.portrait.cli.compat.SampleInputs.WATCHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Connection;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A release makes a home, with its embedded HBase and Kafka, and today's program takes it over.
 * What the release stored must read the same. Of what is computed again, only counts and the lists
 * of given factors are compared, so that new runs are free to rank otherwise and to add columns.
 */
@Tag("slow")
class UpgradeIT {
  @TempDir Path folder;
  private Path home;
  private SampleInputs inputs;

  // What the release showed and stored.
  private Map<String, String> olderCells;
  private Answers released;
  private Map<String, String> centres;

  private Walkthrough today;

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void todaysProgramTakesOverTheHomeOf(Release release) throws Exception {
    home = folder.resolve("home");
    inputs = new SampleInputs(folder);
    makeAHomeWith(release);

    today =
        new Walkthrough(
            command ->
                Shop.bare(Stream.concat(Stream.of("--home", home), Stream.of(command)).toArray()),
            inputs);
    try (Launched server = Build.today().serve(home, today)) {
      showsTheSameRowsAndVerifies();
      goesOnConsumingWithoutCountingTwice();
      rollsBack();
      finishesTheUnfinishedRun();
      publishesOverItAndRollsBackToTheRelease();
    }
  }

  private void makeAHomeWith(Release release) throws Exception {
    Build build = release.build();
    Walkthrough old = new Walkthrough(command -> build.launch(home, command).finish(), inputs);
    old.run("run", "--run", "older", "--behavior", inputs.file("older.csv"));
    olderCells = cells(old.run("export").out(), "tag");
    olderCells.keySet().removeIf(cell -> cell.startsWith(FORGOTTEN + "/"));
    old.publishEveryInput();
    try (Launched server = build.serve(home, old)) {
      old.run("score", "--run", "unfinished", "--behavior", inputs.file("behavior.csv"));
      old.run("train", "cate", "--run", "unfinished");
      old.useTheShop();
      // This one stays in Kafka, beyond the offsets that the release has committed.
      String cart = "{'user':'" + WATCHED + "','btag':'cart','cate':'c1','time':" + LATER + "}";
      old.call("POST", "events", cart).is(202);
      released = old.stored(false);
      checkTheListOf(
          release, released.names().plus(old.answerNames()).plus(DeclaredNames.of(build, folder)));
      server.terminate();
    }
    centres = centres();
    assertThat(centres).containsKeys("psm.json", "rfm.json", "rfe.json");
  }

  /** A new release's list is written here, to be committed. */
  private static void checkTheListOf(Release release, Names all) throws IOException {
    Path file = release.namesFile();
    if (!Files.exists(file) && !Release.inCi()) {
      Files.writeString(
          file, "# What users of " + release + " can call by name. Written by UpgradeIT.\n" + all);
    }
    Names.read(file).assertContains(all, file + " may only grow, and lacks");
  }

  private void showsTheSameRowsAndVerifies() throws IOException {
    assertThat(audienceIndex()).as("the index that the audiences below are read from").isNotEmpty();
    Answers stored = today.stored(true);
    stored.assertKeep(released);
    for (String export : List.of("portrait export", "portrait export --table item")) {
      assertThat(stored.get(export)).as(export).isEqualTo(released.get(export));
    }
    assertVerifies("full");
    assertThatWhatUsersSaidHolds();
  }

  private void goesOnConsumingWithoutCountingTwice() throws IOException {
    Map<String, String> before = cells(released.get("portrait export"), "live");
    assertThat(before).containsEntry(WATCHED + "/cate_fav_scores", "2.2");
    assertThat(today.run("consume", "--drain").out()).startsWith("1 applied");
    assertThat(cells("live")).containsEntry(WATCHED + "/cate_fav_scores", "2.8");

    // What the release's consumer has stored, and then all that its batch has counted.
    today.run("replay", "--behavior", today.events());
    today.sendRating();
    today.run("replay", "--behavior", inputs.file("older.csv"));
    today.run("consume", "--drain");
    Map<String, String> live = cells("live");
    assertThat(live).containsEntry(WATCHED + "/cate_fav_scores", "2.8");
    for (String list : List.of("cate_fav", "brand_fav", "cate_top", "brand_top", "product_recs")) {
      assertSameList(live, before, "u1/" + list);
    }
    assertThatWhatUsersSaidHolds();
  }

  private void rollsBack() throws IOException {
    today.run("rollback");
    assertThat(cells("tag")).containsAllEntriesOf(olderCells);
    assertVerifies("older");
  }

  /** It has the log and the settings of the run {@code full}, and so must give its lists. */
  private void finishesTheUnfinishedRun() throws IOException {
    assertThat(
            today
                .run("run", "--run", "unfinished", "--behavior", inputs.file("behavior.csv"))
                .err())
        .containsPattern("score +already done")
        .containsPattern("train-cate +already done")
        .containsPattern("train-brand +started");
    assertVerifies("unfinished");
    Map<String, String> finished = cells("tag");
    Map<String, String> full = cells(released.get("portrait export"), "tag");
    assertThat(full.keySet().stream().filter(cell -> cell.matches(".*/(cate|brand)_(top|fav)")))
        .hasSize(4 * 40)
        .allSatisfy(list -> assertSameList(finished, full, list));
  }

  private void publishesOverItAndRollsBackToTheRelease() throws IOException {
    today.run("run", "--run", "upgraded", "--stored-events", inputs.all());
    assertVerifies("upgraded");
    assertThat(cells("tag")).containsEntry(WATCHED + "/cate_fav_scores", "2.8");
    assertThat(centres()).as("the release's centres are reused").containsAllEntriesOf(centres);
    today.run("consume", "--drain");
    assertThat(cells("live")).containsEntry(WATCHED + "/cate_fav_scores", "2.8");
    assertThatWhatUsersSaidHolds();

    today.run("rollback", "full");
    assertVerifies("full");
    assertThat(cells("tag")).containsAllEntriesOf(cells(released.get("portrait export"), "tag"));
    assertThatWhatUsersSaidHolds();
  }

  /** Interests, users' tags, withdrawals and the forgotten user. */
  private void assertThatWhatUsersSaidHolds() throws IOException {
    assertThat(get("users/u1/summary").get("interests")).hasToString("[\"tents\",\"锅, 碗\"]");
    assertThat(get("products/p1").get("userTags"))
        .singleElement()
        .matches(tag -> tag.get("id").asText().equals("耐用") && tag.get("score").asInt() == 1);
    assertThat(get("products/p2").get("withdrawn").asBoolean()).isTrue();
    assertThat(today.call("GET", "users/u1/recommendations/ads?limit=100", null).each("id"))
        .contains("ad9")
        .doesNotContain("ad1");
    today.call("GET", "users/" + FORGOTTEN, null).is(404);
    today.call("PUT", "users/" + FORGOTTEN + "/interests", "{'interests':[]}").is(410);
  }

  private void assertVerifies(String run) throws IOException {
    assertThat(today.run("verify").out()).contains("HBase equals run " + run + " ");
  }

  private static void assertSameList(
      Map<String, String> actual, Map<String, String> expected, String list) {
    assertThat(actual).containsKey(list);
    Map<String, Double> scores = scores(actual, list);
    Map<String, Double> wanted = scores(expected, list);
    assertThat(scores).as(list).containsOnlyKeys(wanted.keySet());
    wanted.forEach(
        (id, score) ->
            assertThat(scores.get(id)).as(list + " " + id).isCloseTo(score, within(1e-4)));
  }

  private static Map<String, Double> scores(Map<String, String> cells, String list) {
    List<String> ids = ListCell.split(cells.get(list));
    List<String> values = ListCell.split(cells.get(list + "_scores"));
    Map<String, Double> scores = new HashMap<>();
    for (int i = 0; i < ids.size(); i++) {
      scores.put(ids.get(i), Double.valueOf(values.get(i)));
    }
    return scores;
  }

  private JsonNode get(String route) throws IOException {
    return today.call("GET", route, null).json();
  }

  private Map<String, String> cells(String family) throws IOException {
    return cells(today.run("export", "--stored").out(), family);
  }

  /** One family of an export, by {@code user/qualifier}. */
  private static Map<String, String> cells(String export, String family) throws IOException {
    Map<String, String> cells = new TreeMap<>();
    for (JsonNode row : Answers.documents(export)) {
      for (Map.Entry<String, JsonNode> cell : row.get(family).properties()) {
        cells.put(row.get("id").asText() + "/" + cell.getKey(), cell.getValue().asText());
      }
    }
    return cells;
  }

  /** The run that found each mined tag's levels, and those levels. */
  private Map<String, String> centres() throws IOException {
    Map<String, String> found = new TreeMap<>();
    try (Stream<Path> files = Files.list(home.resolve("centres"))) {
      for (Path file : files.toList()) {
        JsonNode saved = Answers.documents(Files.readString(file)).get(0);
        found.put(file.getFileName().toString(), saved.get("run") + " " + saved.get("levels"));
      }
    }
    return found;
  }

  /** The generation of the index that is in use; empty while audiences scan the profiles. */
  private String audienceIndex() throws IOException {
    try (Connection hbase = Build.connect(home)) {
      return new RowStore(new Schema(hbase, "portrait"), TableKind.META)
          .get("audience")
          .map(row -> row.families().get("m").get("generation"))
          .orElse("");
    }
  }
}
