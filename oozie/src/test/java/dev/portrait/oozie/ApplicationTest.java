package dev.portrait.oozie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplicationTest {
  @TempDir java.nio.file.Path folder;

  private final Configuration conf = new Configuration();

  @Test
  void aJobStartsFromWhatTheClusterSaidAtDeployment() throws IOException {
    conf.set("yarn.resourcemanager.hostname", "master");
    conf.set("mapreduce.job.queuename", "nightly");

    assertThat(deploy(Map.of()).once(List.of("/logs/a", "/logs/b*"), "2026-02-01"))
        .containsEntry("resourceManager", "master:8032")
        .containsEntry("queue", "nightly")
        .containsEntry("home", "file:/画像")
        .containsEntry("behavior", "/logs/a,/logs/b*")
        .containsEntry("oozie.wf.application.path", "file:" + folder.resolve("app"))
        .doesNotContainKey("oozie.coord.application.path");
  }

  @Test
  void onlyASecureHBaseIsAskedForTokens() throws IOException {
    assertThat(deploy(Map.of()).daily(new Path("/logs"), "2026-01-31"))
        .containsEntry("oozie.credentials.skip", "true");

    conf.set("hbase.security.authentication", "kerberos");

    assertThat(deploy(Map.of()).daily(new Path("/logs"), "2026-01-31"))
        .containsEntry("oozie.credentials.skip", "false");
  }

  @Test
  void deployingAgainReplacesTheSettings() throws IOException {
    deploy(Map.of("portrait.als.rank", "8"));
    Application application = deploy(Map.of("portrait.top.n", "5"));

    Configuration site = new Configuration(false);
    site.addResource(new Path(application.folder(), "portrait-site.xml"));
    assertThat(site).containsExactly(Map.entry("portrait.top.n", "5"));
  }

  @Test
  void theOperatorsTagsGoAlongWhileThereAreAny() throws IOException {
    var tags = Files.writeString(folder.resolve("tags.yaml"), "tags: []");
    conf.setClassLoader(
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, conf.getClassLoader()));

    deploy(Map.of());
    assertThat(folder.resolve("app/lib/tags.yaml")).hasContent("tags: []");

    Files.delete(tags);
    deploy(Map.of());
    assertThat(folder.resolve("app/lib/tags.yaml")).doesNotExist();
  }

  @Test
  void settingsWithASecretAreForTheirOwnerAlone() throws IOException {
    deploy(Map.of("fs.s3a.secret.key", "hush"));

    assertThat(Files.getPosixFilePermissions(folder.resolve("app/portrait-site.xml")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aJobNeedsADeployment() {
    assertThatThrownBy(() -> application().once(List.of("/logs"), ""))
        .hasMessageContaining("nothing is deployed in file:" + folder.resolve("app"));
  }

  private Application deploy(Map<String, String> settings) throws IOException {
    Application application = application();
    application.deploy(
        Files.writeString(folder.resolve("job.jar"), "jar"), new Path("/画像"), settings);
    return application;
  }

  private Application application() throws IOException {
    return new Application(conf, new Path(folder.resolve("app").toUri()));
  }

  @Test
  void theNightlyJobNeedsNoLog() throws IOException {
    assertThat(deploy(Map.of()).nightly(LocalDate.parse("2026-01-31")))
        .containsEntry("oozie.coord.application.path", "file:" + folder.resolve("app/nightly.xml"))
        .containsEntry("firstNight", "2026-02-01")
        .doesNotContainKeys("logs", "behavior");
  }
}
