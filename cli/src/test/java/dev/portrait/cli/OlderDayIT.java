package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.stream.KafkaAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day that is run again after a later one has been published. */
class OlderDayIT {
  private static String orders(String day) {
    return "user_id,order_id,amount,time\nu1,1,10," + day + " 10:00:00\n";
  }

  @Test
  void isRefusedUnlessItIsAskedFor(@TempDir Path folder) throws IOException {
    Shop shop = Shop.quick(folder);
    Path first = shop.write("first.csv", orders("2024-01-19"));
    Path both = shop.write("both.csv", orders("2024-01-19") + "u1,2,70,2024-01-20 10:00:00\n");
    shop.portrait("run", "--orders", both, "--run=20th").ok();
    Map<String, Map<String, String>> newer = shop.tags();

    assertThat(
            shop.portrait("run", "--orders", both, "--as-of=2024-01-19", "--run=19th").failure(1))
        .contains("19th is for 2024-01-19", "2024-01-20", "20th", "--force");
    assertThat(shop.portrait("publish", "--if-overtaken=skip").ok().out())
        .startsWith("Run 19th: overtaken");
    assertThat(shop.tags()).isEqualTo(newer);

    shop.portrait("publish", "--force").ok();
    assertThat(shop.tags()).isNotEqualTo(newer);
    shop.portrait("publish", "--run=20th").ok();
    shop.portrait("publish", "--run=19th").failure(1);
    shop.portrait("rollback", "19th").ok();
    shop.portrait("publish", "--run=19th").ok();

    // A day that has not come yet must not hold up the days until then.
    shop.portrait("run", "--orders", both, "--as-of=2999-01-01").ok();
    shop.portrait("run", "--orders", both, "--as-of=" + LocalDate.now(ZoneOffset.UTC)).ok();
    assertThat(shop.portrait("run", "--orders", first).ok().err())
        .contains("ends with 2024-01-19, and replaces");
  }

  @Test
  void leavesTheColumnsOfOtherInputsOutOfIt(@TempDir Path folder) throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.ranker", "off").set("portrait.models", "cate");
    shop.portrait("run", "--orders", shop.write("orders.csv", orders("2024-01-19"))).ok();
    Path log = shop.write("log.csv", Logs.random(1, 5));
    shop.portrait("run", "--behavior", log, "--as-of=2019-06-23").ok();
    assertThat(shop.portrait("run", "--behavior", log, "--as-of=2019-06-22").failure(1))
        .contains("2019-06-23");
  }

  @Test
  void goesOnWithoutStoredEventsThatAreAllLater(@TempDir Path folder) throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.kafka.partitions", 1);
    KafkaAccess kafka = SharedKafka.connect(shop);
    SharedKafka.send(kafka, kafka.behaviorTopic(), List.of("u2,1717200000,buy,c1,b1"));
    shop.portrait("consume", "--drain").ok();

    Path orders = shop.write("orders.csv", orders("2024-01-19"));
    assertThat(
            shop.portrait("run", "--orders", orders, "--stored-events", "--as-of=2024-01-19")
                .ok()
                .err())
        .contains("going on without the stored behavior events");
    assertThat(shop.tags().get("u1")).containsEntry("order_value", "10");
    assertThat(shop.tags().get("u2")).isEmpty();
    assertThat(shop.portrait("run", "--stored-events", "--as-of=2024-01-19").failure(2))
        .contains("no event is left");
  }
}
