package dev.portrait.cli.compat;

import static dev.portrait.cli.compat.SampleInputs.FORGOTTEN;
import static dev.portrait.cli.compat.SampleInputs.LATER;
import static dev.portrait.cli.compat.SampleInputs.WATCHED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Served;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Uses one build as a shop does, through its commands and its API, until it has stored every kind
 * of data and given every kind of answer. The same calls go to a release and to today's program.
 */
final class Walkthrough {
  /** Runs a command of that build on the shop's home. */
  interface Program {
    Outcome run(Object... command) throws IOException;
  }

  /** Spelled out, since a later release may have other defaults. */
  private static final List<String> SETTINGS =
      List.of(
          "models=cate,brand,item",
          "als.feedback=implicit",
          "als.rank=4",
          "als.iterations=1",
          "als.lambda=1",
          "als.alpha=5",
          "audience.index-from=1",
          "ranking.min-ratings=1",
          "live.min-similarity=0.1",
          "kafka.partitions=1");

  /** The routes whose answers follow from what is stored, whatever the release's algorithms. */
  private static final List<String> STORED_ROUTES =
      List.of(
          "users?prefix=u1",
          "users/u1",
          "users/u1/summary",
          "interests",
          "products?q=size1&limit=2",
          "products/p1",
          "products/p2",
          "products/p1/similar/als",
          "products/p1/similar/cooccurrence",
          "products/p1/similar/content",
          "rankings/most-rated",
          "rankings/best-rated",
          "rankings/this-month",
          "tags",
          "tags/psm/distribution",
          "tags/order_value/distribution",
          "audiences/count?where=gender=male",
          "audiences/users?where=gender=male&limit=5",
          "audiences/users.csv?where=cate_fav+has+c1",
          "runs",
          "runs/full",
          "quality");

  private static final List<String> STORED_COMMANDS =
      List.of(
          "export",
          "export --table item",
          "export --scores cate --run full",
          "export --factors product --run full",
          "tags --json",
          "runs --json");

  private final Program program;
  private final SampleInputs inputs;
  private final Answers answers = new Answers();
  private String url;

  Walkthrough(Program program, SampleInputs inputs) {
    this.program = program;
    this.inputs = inputs;
  }

  /** Runs a command, which must succeed. Takes words, and lists of them. */
  Outcome run(Object... command) throws IOException {
    List<Object> words = new ArrayList<>();
    SETTINGS.forEach(setting -> words.add("-Dportrait." + setting));
    for (Object part : command) {
      words.addAll(part instanceof List<?> several ? several : List.of(part));
    }
    return program.run(words.toArray()).ok();
  }

  private void record(Answers into, String call, Object... more) throws IOException {
    into.put("portrait " + call, run(List.of(call.split(" ")), List.of(more)).out());
  }

  /** Takes JSON with single quotes for double ones, or null for no body. */
  Served.Answer call(String method, String path, String body) throws IOException {
    return Served.send(url, method, path, body == null ? null : body.replace('\'', '"'));
  }

  private void record(Answers into, int status, String method, String path, String body)
      throws IOException {
    into.put(method + " /" + path, call(method, path, body).is(status).text());
  }

  /** Publishes the run {@code full}. */
  void publishEveryInput() throws IOException {
    record(answers, "run --run full --json", inputs.all().toArray());
  }

  /** Waits until the server there, which runs no consumer, has loaded what is published. */
  void connect(String server) throws IOException {
    url = server;
    Served.eventually(
        () -> {
          assertThat(call("GET", "health", null).json().has("lag")).as("health has a lag").isTrue();
          call("GET", "products/p1", null).is(200);
        });
  }

  /** Two purchases by the watched user, and an event each of two others. */
  Path events() throws IOException {
    return inputs.write(
        "events.csv",
        SampleInputs.LOG_HEADER
            + (WATCHED + "," + LATER + ",buy,c1,b1,p1\n")
            + (WATCHED + "," + (LATER + 1) + ",buy,c1,b1,p1\n")
            + ("u1," + LATER + ",cart,c2,b2,p6\n")
            + (FORGOTTEN + "," + LATER + ",buy,c1,b1,p1\n"));
  }

  void sendRating() throws IOException {
    record(
        answers,
        202,
        "POST",
        "ratings",
        "{'user':'u1','product':'p4','score':5,'time':" + LATER + "}");
  }

  /** Stores what does not come from a run: events, what users said, and evaluations. */
  void useTheShop() throws IOException {
    run("replay", "--behavior", events());
    sendRating();
    record(
        answers,
        202,
        "POST",
        "events",
        "{'user':'u2','btag':'fav','cate':'c3','time':" + LATER + "}");
    run("consume", "--drain");

    for (String user : List.of("u1", FORGOTTEN)) {
      call("PUT", "users/" + user + "/interests", "{'interests':['tents','锅, 碗']}").is(204);
      call("POST", "products/p1/tags", "{'user':'" + user + "','tag':'耐用'}").is(204);
    }
    call("PUT", "products/p2/withdrawal", null).is(204);
    call("PUT", "ads/ad1/withdrawal", null).is(204);
    call("DELETE", "users/" + FORGOTTEN, null).is(204);

    Path log = inputs.file("behavior.csv");
    record(answers, "evaluate cate --json", "--behavior", log, "--split-time", SampleInputs.MIDWAY);
    List<Object> ratings =
        List.of(
            "--ratings", inputs.file("ratings.csv"), "-Dportrait.product.als.feedback=explicit");
    record(answers, "evaluate product --json", ratings.toArray());
    record(answers, "tune product --rank 2 --json", ratings.toArray());
  }

  /** Reads what is stored, and changes nothing. */
  /**
   * Takes whether the program leaves withdrawn ids out of a row's lists unless it is told not to.
   */
  Answers stored(boolean filtersRows) throws IOException {
    Answers stored = new Answers();
    for (String command : STORED_COMMANDS) {
      if (filtersRows && command.matches("export( --table item)?")) {
        record(stored, command, "--stored");
      } else {
        record(stored, command);
      }
    }
    record(stored, "predict product --run full", "--pairs", inputs.file("pairs.csv"));
    for (String route : STORED_ROUTES) {
      String query = filtersRows && route.startsWith("users/") ? "?stored=true" : "";
      stored.put("GET /" + route, call("GET", route + query, null).is(200).text());
    }
    return stored;
  }

  /** Makes the remaining calls, and returns the fields and columns of all answers so far. */
  Names answerNames() throws IOException {
    record(answers, "get u1 --json");
    record(answers, "recommend cate --user u1 --run full");
    record(answers, "stats --json", "--behavior", inputs.file("behavior.csv"));
    for (String kind : List.of("categories", "brands", "products", "ads")) {
      record(answers, 200, "GET", "users/u1/recommendations/" + kind, null);
    }
    record(answers, 200, "GET", "health", null);
    record(answers, 200, "GET", "metrics", null);
    record(answers, 400, "GET", "audiences/count?where=psm=nothing", null);
    return answers.names();
  }
}
