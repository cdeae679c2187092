package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.internal.alias.Aliases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whom `forget` reaches, and what a restore makes of aliases. */
class ErasureIT {
  @TempDir Path folder;

  private Shop shop() throws IOException {
    Shop shop = Shop.quick(folder).set("portrait.ranker", "off").set("portrait.models", "cate");
    shop.schema().create(TableKind.SHOP, List.of());
    return shop;
  }

  @Test
  void commandsAndRoutesTakeAnIdAsAFileSpellsIt() throws IOException {
    Shop shop = shop();
    String log =
        Logs.of(
            "17850.0,pv,7.0,x", "2.0,pv,8.0,x", "3.0,pv,8,x", "4,pv,7,x", "5,pv,7,x", "6,pv,7,x");
    shop.portrait("run", "--behavior", shop.write("log.csv", log)).ok();
    assertThat(shop.portrait("get", "17850.0").ok().out()).startsWith("User 17850\n");
    assertThat(shop.portrait("get", "--table=item", "cate:7.0").ok().out())
        .startsWith("Item cate:7\n");
    assertThat(shop.portrait("recommend", "cate", "--user", "17850.0").ok().out())
        .contains("\n17850,1,7,");

    SharedKafka.connect(shop);
    try (Served api = new Served(shop, "--no-consume")) {
      assertThat(api.get("users/17850.0").json().get("id").asText()).isEqualTo("17850");
      assertThat(api.get("users/2.0/recommendations/categories?exclude=8.0").each("id"))
          .containsExactly("7");
      api.write("POST", "users/6.0/aliases", "{'alias':'9.0'}").is(204);
      assertThat(new Aliases(shop.schema()).of("6").aliases()).containsExactly("9");
      api.write("POST", "events", "{'user':'6.0','btag':'pv','cate':7.0}").is(202);
      assertThat(api.get("users/1.2E+15").error(400)).contains("lost digits");
      api.write("DELETE", "users/2.0", null).is(204);
    }

    new Interests(shop.schema()).set("17850.0", List.of("as an earlier release stored it"));
    assertThat(shop.portrait("forget", "17850.0").ok().out()).startsWith("User 17850 is erased");
    assertThat(new Interests(shop.schema()).of("17850.0")).isEmpty();
    assertThat(shop.portrait("forget", "1.2E+15").failure(2)).contains("lost digits");

    Path ids =
        shop.write("ids.csv", "reason;customer_id\r\nasked;3.0\r\nasked;4\r\nasked;nobody\r\n");
    assertThat(shop.portrait("forget", "--file", ids).ok().out())
        .startsWith("Of 3 users, 2 are erased and 1 had no profile");
    assertThat(shop.tags()).containsOnlyKeys("5", "6");
    assertThat(shop.portrait("forget", "5", "--file", ids).failure(2)).contains("either");
  }

  @ParameterizedTest
  @ValueSource(strings = {"first.csv", "second.csv"})
  void aForgottenAliasLeavesNothingUnderItsMember(String next) throws Exception {
    Shop shop = shop();
    String log = Logs.of("member,pv,tents,x", "cookie7,buy,secret,x");
    new Aliases(shop.schema()).link("member", "cookie7");
    shop.portrait("score", "--behavior", shop.write("first.csv", log)).ok();
    shop.write("second.csv", log);
    shop.portrait("forget", "cookie7").ok();

    shop.portrait("run", "--behavior", folder.resolve(next)).ok();
    assertThat(shop.tags())
        .containsOnlyKeys("member")
        .extractingByKey("member")
        .extracting(tags -> tags.get("cate_fav"))
        .isEqualTo("tents");
  }

  @Test
  void onlyARunThatIsResumedKeepsItsAliases() throws Exception {
    Shop shop = shop();
    String log = Logs.of("member,pv,tents,x", "cookie7,buy,woks,x");
    Aliases aliases = new Aliases(shop.schema());
    aliases.link("member", "cookie7");
    Path first = shop.write("first.csv", log);
    shop.portrait("score", "--behavior", first).ok();
    aliases.unlink("member", "cookie7");

    assertThat(shop.portrait("score", "--behavior", first).ok().err()).contains("already done");
    shop.portrait("run", "--behavior", shop.write("second.csv", log)).ok();
    assertThat(shop.tags()).containsOnlyKeys("member", "cookie7");
  }

  @Test
  void aRestoreLeavesOutTheLinksThatTheApiWouldRefuse() throws Exception {
    Shop shop = shop();
    Aliases aliases = new Aliases(shop.schema());
    Map<String, String> members =
        Map.of(
            "moved", "ann", "reversed", "bob", "removed", "ann", "kept", "ann", "promoted", "eve");
    for (Map.Entry<String, String> link : members.entrySet()) {
      aliases.link(link.getValue(), link.getKey());
    }
    new Interests(shop.schema()).set("promoted", List.of("tents"));
    Path backup = folder.resolve("shop.backup");
    shop.portrait("backup", "--out", backup).ok();
    for (String alias : List.of("moved", "reversed", "removed", "promoted")) {
      aliases.unlink(members.get(alias), alias);
    }
    aliases.link("cid", "moved");
    aliases.link("reversed", "bob");
    aliases.link("promoted", "eve");
    shop.portrait("forget", "eve").ok();

    String notes = shop.portrait("restore", backup).ok().err();
    assertThat(aliases.of("ann").aliases()).containsExactly("kept", "removed");
    assertThat(aliases.of("moved").member()).hasValue("cid");
    assertThat(aliases.of("reversed"))
        .isEqualTo(new Aliases.Links(Optional.empty(), List.of("bob")));
    assertThat(aliases.idsOf("bob")).as("whom forgetting the alias erases").containsExactly("bob");
    assertThat(new Interests(shop.schema()).of("promoted"))
        .as("once the forgotten eve's alias")
        .containsExactly("tents");
    assertThat(notes)
        .contains(
            "left out the alias moved of ann: moved is already an alias",
            "left out the alias reversed of bob",
            "left out 2 aliases");
  }
}
