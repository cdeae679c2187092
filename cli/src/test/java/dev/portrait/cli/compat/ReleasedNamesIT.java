package dev.portrait.cli.compat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedHBase;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's program has every command, option, setting, route, answer field and column that a release
 * had. {@link UpgradeIT} checks that the lists of those hold all that the releases answer.
 */
class ReleasedNamesIT {
  @TempDir static Path folder;
  private static Shop shop;
  private static Names today;

  @BeforeAll
  static void useTodaysProgram() throws Exception {
    shop = new Shop(folder).set("portrait.kafka.partitions", 1);
    SharedKafka.connect(shop);
    Walkthrough walk = new Walkthrough(shop::portrait, new SampleInputs(folder));
    walk.publishEveryInput();
    try (Served server = new Served(shop, "--no-consume")) {
      walk.connect(server.url());
      walk.useTheShop();
      today =
          walk.stored(false)
              .names()
              .plus(walk.answerNames())
              .plus(DeclaredNames.of(Build.today(), folder));
    }
  }

  private static Names listOf(Release release) throws IOException {
    assertThat(release.namesFile())
        .as("the list of %s, which `mvn verify -Pcluster` writes", release)
        .exists();
    return Names.read(release.namesFile());
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void nothingOnAReleasesListIsGone(Release release) throws IOException {
    today.assertContains(listOf(release), "Users of " + release + " rely on these, which are gone");
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void theListHoldsAllThatTheReleaseDeclares(Release release) throws Exception {
    listOf(release)
        .assertContains(
            DeclaredNames.of(release.build(), folder),
            release.namesFile() + " may only grow, and lacks");
  }

  @Test
  void theExampleOfTheJavaApiCompilesAndRuns() throws IOException {
    String page = Files.readString(Build.today().sources().resolve("docs/java-api.md"));
    Files.writeString(folder.resolve("ShowUser.java"), page.split("```java\n")[1].split("```")[0]);
    Path conf = Files.createDirectory(folder.resolve("conf"));
    try (OutputStream site = Files.newOutputStream(conf.resolve("hbase-site.xml"))) {
      SharedHBase.clientKeys().writeXml(site);
    }

    // The log gives u2 a tag:cate_fav, and the favourite that they sent a live:cate_fav.
    String live = shop.portrait("get", "u2", "--json").json().at("/live/cate_fav").asText();
    assertThat(Build.today().java(folder, conf, "ShowUser.java", shop.namespace(), "u2").lines())
        .containsExactly(
            "live:cate_fav: " + live.replace(",", " "), "19 users match gender = male");
  }
}
