package dev.portrait.cli;

import static dev.portrait.cli.harness.Served.READ;
import static dev.portrait.cli.harness.Served.WRITE;
import static dev.portrait.cli.harness.Served.eventually;
import static dev.portrait.cli.harness.ServedShop.SERVER;
import static dev.portrait.cli.harness.ServedShop.SHOP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.embedded.EmbeddedKafka;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedHBase;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tokens, other sites, bad requests, and services that are down. */
class ApiGuardsIT {
  private static final Map<String, String> PARTS =
      Map.of(
          "user",
          "guarded",
          "kind",
          "ads",
          "product",
          "kettle",
          "ad",
          "guarded",
          "method",
          "als",
          "ranking",
          "best-rated",
          "tag",
          "psm",
          "name",
          "guarded",
          "run",
          "first");
  private static final Map<String, String> BODIES =
      ImmutableMap.<String, String>builder()
          .put("rankProducts", "{\"products\":[\"kettle\"]}")
          .put("recommendForVisit", "{\"events\":[]}")
          .put(
              "sendOrder",
              "{\"user\":\"guarded2\",\"order\":\"o1\",\"lines\":[{\"product\":\"kettle\"}]}")
          .put("addAlias", "{\"alias\":\"guarded4\"}")
          .put("saveAudience", "{}")
          .put("startExperiment", "{\"holdout\":0.5}")
          .put("setInterests", "{\"interests\":[]}")
          .put("sendRating", "{\"user\":\"guarded2\",\"product\":\"kettle\",\"score\":1}")
          .put("sendEvent", "{\"user\":\"guarded2\",\"btag\":\"pv\",\"cate\":\"c1\"}")
          .put("addUserTag", "{\"user\":\"guarded2\",\"tag\":\"t\"}")
          .put("patchProducts", "{\"products\":[{\"id\":\"guarded\",\"in_stock\":true}]}")
          .put("previewRule", "{\"where\":\"id = guarded\",\"action\":\"exclude\"}")
          .put("saveRule", "{\"where\":\"id = guarded\",\"action\":\"exclude\"}")
          .buildOrThrow();

  private static final Map<String, String> QUERIES =
      Map.of(
          "removeUserTag", "?user=guarded2&tag=t",
          "removeAlias", "?alias=guarded4",
          "completeBasket", "?products=kettle");

  @TempDir Path folder;

  /**
   * Every operation of the description, in its order, in which each write is undone by the next.
   */
  static List<Arguments> operations() {
    List<Arguments> all = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : Served.DESCRIPTION.root().get("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        String id = method.getValue().get("operationId").asText();
        String template =
            id.equals("getUser")
                ? "/users/u1"
                : id.equals("forgetUser")
                    ? "/users/guarded3"
                    : path.getKey().replace("choices/{kind}", "choices/brands");
        String filled =
            Pattern.compile("\\{(\\w+)}")
                .matcher(template)
                .replaceAll(part -> PARTS.get(part.group(1)));
        all.add(
            Arguments.of(
                id,
                method.getKey().toUpperCase(Locale.ROOT),
                filled.substring(1) + QUERIES.getOrDefault(id, "")));
      }
    }
    all.sort(Comparator.comparing(operation -> operation.get()[0].equals("deleteExperiment")));
    return all;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("operations")
  void eachRouteNeedsItsTokenAndItsOwnSite(String id, String method, String path)
      throws IOException {
    String body = BODIES.get(id);
    boolean open = id.equals("getHealth") || id.equals("describe");
    assertThat(SERVER.call(method, path, body).status()).isEqualTo(open ? 200 : 401);
    assertThat(SERVER.call(method, path, body, "Authorization", "Bearer x" + WRITE).status())
        .isEqualTo(open ? 200 : 401);
    assertThat(SERVER.call(method, path, body, "Authorization", "Bearer " + READ).status())
        .isEqualTo(
            method.equals("GET") || id.matches("rankProducts|previewRule|recommendForVisit")
                ? 200
                : 403);
    for (Map.Entry<String, String> mark :
        Map.of("Origin", "http://elsewhere.example", "Sec-Fetch-Site", "same-site").entrySet()) {
      Served.Answer refused =
          SERVER.call(
              method,
              path,
              body,
              "Authorization",
              "Bearer " + WRITE,
              mark.getKey(),
              mark.getValue());
      assertThat(refused.error(403)).as(mark.getKey()).contains("another site");
    }

    Served.Answer answer = SERVER.call(method, path, body, "Authorization", "bearer " + WRITE);
    assertThat(answer.status()).as(answer.text()).isBetween(200, 204);
    assertThat(answer.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
    assertThat(answer.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          GET # users?limit=101 # # 400 # limit: must have a maximum value of 100
          GET # users?limit=99999999999999999999 # # 400 # maximum
          GET # users?limit=ten # # 400 # integer expected
          GET # users?limit=1&limit=2 # # 400 # limit is given twice
          GET # users?limt=1 # # 400 # unknown parameter limt; this takes [prefix, limit]
          GET # users/ # # 400 # user: must be at least 1
          GET # users/%01log # # 400 # control character
          GET # users/a%0D%0ASet-Cookie:%20x # # 400 # control character
          GET # users/%ff # # 400 # not UTF-8
          GET # users/u1/recommendations/shoes # # 400 # categories
          GET # rankings/this-month?month=201913 # # 400 # month
          GET # rankings/best-rated?month=201906 # # 400 # this-month only
          GET # audiences/users?where=nothing=1 # # 400 # psm
          GET # nothing # # 404 # no such path
          GET # /pages/../openapi.yaml # # 404 # no such path
          POST # users/u1 # # 405 # GET, DELETE
          POST # / # # 405 # GET
          POST # ratings # # 400 # one JSON object
          POST # ratings # {'user':'a' # 400 # not JSON
          POST # ratings # {} {} # 400 # not JSON
          POST # ratings # {'user':'a','user':'b'} # 400 # Duplicate field
          POST # ratings # {'user':'a','product':'b'} # 400 # score
          POST # ratings # {'user':'a','product':'b','score':'5'} # 400 # number expected
          POST # ratings # {'user':'a','product':'b','score':1e999999} # 400 # maximum
          POST # ratings # {'user':'a','product':'b','score':5,'tme':1} # 400 # tme
          POST # ratings # {'user':'a','product':'b','score':5,'time':'2024-03-01'} # 400 # with its zone
          POST # ratings # {'user':'a','product':'b','score':5,'time':99999999999} # 400 # a day ahead
          POST # ratings # {'user':'a\\tb','product':'b','score':5} # 400 # control character
          POST # ratings # {'user':'\\ud800','product':'b','score':5} # 400 # half of a character
          POST # ratings # {'user':'NULL','product':'b','score':5} # 400 # user is missing
          POST # ratings # {'user':'7.1E+20','product':'b','score':5} # 400 # lost digits
          POST # events # {'user':'a','btag':'pv'} # 400 # one of cate, brand and item
          POST # events # {'user':'a','btag':'look','cate':'c'} # 400 # cart
          POST # products/tent0/tags # {'user':'a','tag':'x|y'} # 400 # separates tags
          POST # products/tent0/tags # {'user':'a','tag':'  '} # 400 # blank
          POST # products/absent/tags # {'user':'a','tag':'x'} # 404 # absent
          DELETE # products/tent0/tags?user=a # # 400 # tag is missing
          PUT # users/a/interests # {'interests':'tents'} # 400 # array expected
          """)
  void aBadRequestIsToldItsCause(String method, String path, String body, int status, String cause)
      throws IOException {
    assertThat(SERVER.write(method, path, body).error(status)).contains(cause);
  }

  @Test
  void bodiesAndExpressionsHaveLimits() throws IOException {
    assertThat(SERVER.write("POST", "ratings", " ".repeat(16_383) + "{}").error(413))
        .contains("16384 bytes");
    assertThat(SERVER.write("POST", "ratings", "[".repeat(16_000)).error(400)).contains("not JSON");
    assertThat(
            SERVER
                .call(
                    "POST",
                    "ratings",
                    "{}",
                    "Authorization",
                    "Bearer " + WRITE,
                    "Content-Type",
                    "text/plain")
                .error(415))
        .contains("application/json");
    assertThat(
            SERVER
                .get("audiences/count?where=payment=" + Served.encoded("价".repeat(1992)))
                .json()
                .get("count")
                .asInt())
        .isZero();
    assertThat(SERVER.get("audiences/count?where=" + "x".repeat(2001)).error(400))
        .contains("at most 2,000");
    assertThat(SERVER.get("audiences/count?where=" + "(".repeat(2000)).error(400)).contains("deep");
    assertThat(SERVER.get("audiences/count?where=" + "x".repeat(33_000)).error(414))
        .contains("32768 bytes");
  }

  @Test
  void withoutTokensItAnswersOnlyToALoopbackName() throws IOException {
    try (Served open = new Served(SHOP)) {
      assertThat(open.url()).startsWith("http://127.0.0.1:");
      open.call("GET", "users/u1", null).is(200);
      open.call("DELETE", "ads/none/withdrawal", null, "Origin", open.url().replaceAll("/$", ""))
          .is(204);
      assertThat(
              open.call("GET", "/", null)
                  .is(200)
                  .headers()
                  .firstValue("Content-Security-Policy")
                  .orElseThrow())
          .contains("default-src 'self'", "frame-ancestors 'none'");
      assertThat(raw(open, "users/u1", "localhost:1")).startsWith("HTTP/1.1 200");
      assertThat(raw(open, "users/u1", "localhost.elsewhere.example")).startsWith("HTTP/1.1 403");
      assertThat(raw(open, "products?q=降噪", "localhost"))
          .as("as curl sends it")
          .contains("headset");
      assertThat(raw(open, "users/100%", "localhost"))
          .startsWith("HTTP/1.1 400")
          .contains("% escape");
      assertThat(raw(open, "products?q=100%", "localhost"))
          .startsWith("HTTP/1.1 400")
          .contains("%25");
      assertThat(SHOP.portrait("serve", "--port", URI.create(open.url()).getPort()).failure(2))
          .contains("in use", "--port");
    }
  }

  /** For what the JDK's client refuses to send. */
  private static String raw(Served server, String path, String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET /api/v1/"
                      + path
                      + " HTTP/1.1\r\nHost: "
                      + host
                      + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void wrongOptionsStartNothing() throws IOException {
    Shop shop = new Shop(folder);
    assertThat(shop.portrait("serve", "--host", "0.0.0.0").failure(2)).contains("needs --tokens");
    assertThat(shop.portrait("serve", "--port", "70000").failure(2)).contains("65535");
    assertThat(shop.portrait("serve", "--tokens", folder.resolve("absent")).failure(2))
        .contains("no such file");
    assertThat(shop.portrait("serve", "--tokens", shop.write("empty", "# none\n")).failure(2))
        .contains("no token");
    assertThat(
            shop.portrait("serve", "--tokens", shop.write("short", "\nwrite secret\n")).failure(2))
        .contains("line 2")
        .doesNotContain("secret");
    assertThat(shop.home()).doesNotExist();
  }

  @Test
  void eachServiceThatIsDownGivesA503UntilItIsBack() throws IOException {
    String event = "{'user':'1','btag':'pv','cate':'a'}";
    Shop shop = new Shop(folder).set("portrait.kafka.partitions", 1);
    EmbeddedHBase hbase = SharedHBase.another(folder.resolve("hbase"));
    EmbeddedKafka kafka = EmbeddedKafka.open(folder.resolve("kafka"), true, System.err::println);
    Configuration client = new Configuration(false);
    hbase.configure(client);
    client.forEach(entry -> shop.set(entry.getKey(), entry.getValue()));
    try (Served server =
        new Served(shop.set("portrait.kafka.bootstrap.servers", kafka.brokers()))) {
      server.write("PUT", "users/1/interests", "{'interests':['tents']}").is(204);
      hbase.close();
      server.get("users/1/summary").error(503);
      eventually(
          () ->
              assertThat(server.get("health").is(503).text())
                  .contains("\"hbase\":\"down\",\"kafka\":\"up\""));
      Served.Answer refused = server.get("users/1/recommendations/ads");
      assertThat(refused.error(503))
          .as("refused without asking HBase")
          .startsWith("HBase is not available");
      assertThat(refused.headers().firstValue("Retry-After")).isPresent();
      server.write("POST", "events", event).is(202);
      eventually(
          () -> assertThat(server.get("health").text()).contains("\"lag\":1,\"consumers\":0"));

      kafka.close();
      assertThat(server.write("POST", "events", event).error(503)).contains("Kafka");
      try (EmbeddedHBase again = SharedHBase.another(folder.resolve("hbase"))) {
        eventually(
            () ->
                assertThat(server.get("users/1/summary").json().at("/interests/0").asText())
                    .isEqualTo("tents"));
        eventually(
            () ->
                assertThat(server.get("health").is(503).text())
                    .isEqualTo("{\"hbase\":\"up\",\"kafka\":\"down\"}"));
        try (EmbeddedKafka back =
            EmbeddedKafka.open(folder.resolve("kafka"), true, System.err::println)) {
          eventually(() -> server.write("POST", "events", event).is(202));
        }
      }
    }
  }
}
