package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Outcome;
import dev.portrait.cli.harness.Postgres;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders from a real PostgreSQL. */
class DatabaseIT {
  private static final String ORDERS =
      """
      order_id,customer_id,created_at,sku,description,quantity,unit_price,cancelled
      1,7,2024-03-01 10:00:00,A,"Mug, 5"" tall",2,1.250,false
      1,7,2024-03-01 10:00:00,B,"C:\\, lamp\\",1,20.000,false
      2,8,2024-03-02 10:00:00,A,"Mug, 5"" tall",4,1.250,false
      3,,2024-03-03 10:00:00,B,,1,20.000,false
      4,8,2024-03-04 10:00:00,B,,1,20.000,true
      """;

  private static Postgres database;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    database = new Postgres();
    database.execute(
        "CREATE TABLE orders (order_id int, customer_id bigint, created_at timestamp, sku text, description text, quantity int, unit_price numeric(9,3), cancelled boolean)");
    database.load("orders", ORDERS.getBytes(UTF_8));
  }

  @AfterAll
  static void stop() throws IOException {
    if (database != null) {
      database.close();
    }
  }

  private Outcome command(Shop shop, String name, String query, Path password) {
    return shop.portrait(
        "-Dportrait.orders.query=" + query,
        "-Dportrait.orders.password-file=" + password,
        name,
        "--orders",
        database.url());
  }

  @Test
  void aSavedTableGivesTheProfilesOfItsCsvAndLeavesNoPassword() throws IOException {
    Shop shop = Shop.quick(folder.resolve("table"));
    assertThat(command(shop, "add", "orders", database.passwordFile()).ok().out())
        .contains("47.50, net of refunds", "1 cancelled");
    shop.portrait("run").ok();
    Shop csv = Shop.quick(folder.resolve("csv"));
    csv.portrait("run", "--orders", csv.write("orders.csv", ORDERS)).ok();

    assertThat(shop.tags()).containsOnlyKeys("7", "8").isEqualTo(csv.tags());
    assertThat(shop.home().resolve("database-copies")).isEmptyDirectory();
    try (Stream<Path> files = Files.walk(shop.home())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1))
            .as(file.toString())
            .doesNotContain(Postgres.PASSWORD);
      }
    }
  }

  @Test
  void whatGoesWrongIsNamedAndNothingIsPublished() throws IOException {
    Shop shop = Shop.quick(folder);
    Path password = database.passwordFile();
    String lost =
        "SELECT g AS customer_id, 5 AS amount, CASE WHEN g = 12000 THEN pg_terminate_backend(pg_backend_pid()) END AS x FROM generate_series(1, 20000) g";
    Map<Outcome, String> failures =
        Map.of(
            command(shop, "run", "orders", shop.write("wrong", "guess")),
                "password authentication failed",
            command(shop, "run", "ordrs", password), "relation \"ordrs\" does not exist",
            command(shop, "run", lost, password), "reading broke off after 10,000 rows",
            command(shop, "run", "DELETE FROM orders RETURNING *", password),
                "read-only transaction",
            shop.portrait("run", "--orders", database.url()), "portrait.orders.query",
            shop.portrait("run", "--orders", database.url() + "&password=" + Postgres.PASSWORD),
                "holds a password");
    failures.forEach(
        (outcome, cause) -> {
          assertThat(outcome.code()).isNotZero();
          assertThat(outcome.err()).contains(cause).doesNotContain(Postgres.PASSWORD, "Exception");
        });
    assertThat(shop.portrait("runs", "--json").json()).isEmpty();
  }

  @Test
  void usersAndProductsAreReadWithTheirTypes() throws Exception {
    database.execute(
        """
        CREATE TABLE customers AS SELECT 7 AS id, date '1985-01-02' AS birth_date;
        CREATE TABLE products AS SELECT * FROM (VALUES ('A', E'Tall\\nmug', ARRAY['red', 'tall'], true), ('B', 'Lamp', NULL, false)) AS p (sku, name, tags, is_active);
        """);
    Shop shop = new Shop(folder);
    Map<String, String> tables = Map.of("users", "customers", "products", "products");
    tables.forEach(
        (input, table) ->
            shop.set("portrait." + input + ".query", table)
                .set("portrait." + input + ".password-file", database.passwordFile()));
    shop.portrait(
            "run", "--as-of=2024-04-22", "--users", database.url(), "--products", database.url())
        .ok();

    assertThat(shop.tags().get("7")).containsEntry("age_band", "35-44");
    assertThat(shop.portrait("export", "--table", "item").ok().out())
        .contains("Tall mug", "red|tall")
        .doesNotContain("Lamp");
  }

  @Test
  @Tag("slow")
  void onlineRetailGivesTheExportOfItsCsv() throws Exception {
    Path orders = Logs.real("online-retail/orders.csv.gz");
    database.execute(
        "CREATE TABLE retail (invoice_no text, stock_code text, description text, quantity int, invoice_date timestamp, unit_price numeric(10,3), customer_id numeric, country text)");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(orders))) {
      database.load("retail", in.readAllBytes());
    }
    Shop table = Shop.quick(folder.resolve("table"));
    command(table, "run", "retail", database.passwordFile()).ok();
    Shop csv = Shop.quick(folder.resolve("csv"));
    csv.portrait("run", "--orders", orders).ok();

    assertThat(table.tags()).hasSizeGreaterThanOrEqualTo(4339);
    for (String name : List.of("profile", "item")) {
      assertThat(table.portrait("export", "--table", name).ok().out().lines().toList())
          .isEqualTo(csv.portrait("export", "--table", name).ok().out().lines().toList());
    }
  }
}
