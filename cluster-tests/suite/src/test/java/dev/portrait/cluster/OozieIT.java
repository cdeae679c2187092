package dev.portrait.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.PrivilegedExceptionAction;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.oozie.client.AuthOozieClient;
import org.apache.oozie.client.CoordinatorAction;
import org.apache.oozie.client.OozieClient;
import org.apache.oozie.client.WorkflowAction;
import org.apache.oozie.client.WorkflowJob;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OozieIT {
  private static final String NAMESPACE = "-Dportrait.hbase.namespace=oozie";

  private static Site site;
  private static Child server;
  private static String url;
  private static OozieClient oozie;

  @BeforeAll
  static void startOozieAndDeploy() throws Exception {
    site = Site.shared();
    var home = Release.WORK.resolve("oozie");
    Site.writeLogging(home.resolve("conf"));
    String hadoopConf = site.hadoopHome().resolve("conf").toString();
    // The job jar stands for HBase's client, with which the server fetches tokens.
    String classPath =
        String.join(":", hadoopConf, System.getProperty("java.class.path"), "" + Release.jobJar());
    server =
        new Child(
            home,
            "oozie",
            Site.java(
                classPath,
                OozieServer.class.getName(),
                home.toString(),
                hadoopConf,
                Kdc.keytab("services")));
    site.hadoopJar("oozie deploy --home /homes/oozie", NAMESPACE, Site.SETTINGS, Site.UBER)
        .output();
    server.await("Oozie", () -> Files.exists(home.resolve("url")));
    url = Files.readString(home.resolve("url"));
    oozie = new AuthOozieClient(url);
  }

  @AfterAll
  static void stopOozie() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void theWorkflowPublishesTheInProcessResult() throws Exception {
    String inputs = Shop.inputs("-P %s=%s", "/shop", Shop.USERS_TABLE);
    String id =
        command("submit --behavior /shop/logs --wait -P retries=0", inputs).output().strip();

    assertThat(command("status", id).output().lines().map(line -> line.replaceAll(" +", " ")))
        .contains(
            id + " SUCCEEDED",
            " dedup OK",
            " score OK",
            " score-ratings OK",
            " train-product OK",
            " score-orders OK",
            " train-purchase OK",
            " catalogue OK",
            " recall OK",
            " train-cate OK",
            " train-brand OK",
            " recommend-cate OK",
            " recommend-brand OK",
            " train-item OK",
            " recommend-item OK",
            " items OK",
            " tag OK",
            " publish OK");
    Profiles.parse(site.portrait("export --format jsonl", NAMESPACE).finish().output())
        .assertSameAs(site.inProcessResult());
    assertThat(site.portrait("shell").finish("get 'oozie:meta', 'last-run', 'm:id'\n").output())
        .contains("value=" + id);
    Secrets.assertNoneLeaked(site);
  }

  @Test
  void theNightlyCoordinatorGoesOnFromAnUpdateThatFittedARanker() throws Exception {
    String shop =
        "--home /homes/nightly -Dportrait.hbase.namespace=nightly -Dportrait.als.rank=4 "
            + Site.UBER;
    site.upload("shop/busy/history.csv", "/busy/history.csv");
    site.hadoopJar("add --behavior /busy", shop).output();
    JsonNode first = new ObjectMapper().readTree(site.hadoopJar("update --json", shop).output());
    assertThat(first.at("/quality/cate/rankedBy").asText()).isEqualTo("ranker");

    site.upload("shop/busy/last-day.csv", "/busy/last-day.csv");
    site.hadoopJar("oozie deploy --app /homes/nightly-app", shop).output();
    command(
            "submit --app /homes/nightly-app --daily --start 2026-01-31 -P end=2026-02-01 -P retries=0 --wait")
        .output();

    JsonNode night =
        new ObjectMapper().readTree(site.hadoopJar("runs --json", shop).output()).get(1);
    assertThat(night.get("state").asText()).isEqualTo("published");
    assertThat(night.at("/settings/--as-of").asText()).isEqualTo("2026-01-31");
    assertThat(night.at("/stages/keep-behavior/counts/files").asInt()).isOne();
    assertThat(night.get("quality")).isEqualTo(first.get("quality"));
    assertThat(night.at("/inputs/behavior/read").asInt()).isEqualTo(Shop.BUSY_EVENTS);
  }

  @Test
  void theDoctorFindsNothingAndLeavesNothing() throws Exception {
    SecureKafka.start();

    Child doctor = site.portrait("doctor --timeout 600 --home /homes/new --url", url);

    assertThat(doctor.finish().output().lines())
        .hasSize(10)
        .allMatch(line -> line.startsWith("ok"));
    assertThat(site.hdfs().exists(new Path("/homes/new"))).isFalse();
    assertThat(site.hdfs().globStatus(new Path("/hbase/data/portrait/doctor*"))).isEmpty();
  }

  @Test
  void aMissingInputIsTriedAgainAndThenNamed() throws Exception {
    Child.Result result =
        command("submit --behavior /shop/logs /lost/day.csv --wait -P retries=1 -P retryMinutes=0");

    WorkflowJob job = workflow(result.out().strip());
    assertThat(job.getStatus()).isEqualTo(WorkflowJob.Status.KILLED);
    assertThat(action(job, "dedup").getUserRetryCount()).isEqualTo(1);
    String message = action(job, "failed").getErrorMessage();
    assertThat(message).startsWith("dedup failed: ").contains("/lost/day.csv");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("ended as KILLED: " + message);
  }

  /** The missing ratings end the workflow once the log is scored, which saves a minute. */
  @Test
  void launchersAndTasksRunOnANewerJava() throws Exception {
    String java = "=JAVA_HOME=" + site.addToNodes(Release.javaNewer());
    site.hadoopJar(
            "oozie deploy --app /homes/newer-app --home /homes/newer",
            "-Doozie.launcher.env" + java,
            "-Dyarn.app.mapreduce.am.env" + java,
            Site.UBER)
        .output();

    Child.Result result =
        command(
            "submit --app /homes/newer-app --behavior /shop/logs --wait -P retries=0",
            "-P ratings=/lost/ratings.csv");

    assertThat(result.err()).contains("/lost/ratings.csv");
    assertThat(action(workflow(result.out().strip()), "score").getStatus())
        .isEqualTo(WorkflowAction.Status.OK);
  }

  @Test
  void theCoordinatorPassesTheDryRun() throws Exception {
    String report =
        command("submit --daily /shop/logs --start 2026-01-31 -P days=2 --dry-run").output();

    assertThat(report).containsPattern("<uris>[^#]*/logs/2026-01-31#[^#]*/logs/2026-01-30</uris>");
  }

  @Test
  void aDayStartsOnItsSuccessFileAndKillReachesItsJobs() throws Exception {
    site.upload("shop/logs", "/late");
    Path flag = new Path("/late/2026-01-31/_SUCCESS");
    site.hdfs().delete(flag, false);
    deployHeld();
    String parameters = "--app /homes/held-app -P end=2026-01-31 -P logsSince=2026-01-30";
    String id = command("submit --daily /late --start 2026-01-31", parameters).output().strip();

    server.await("the day's action", () -> !days(id).isEmpty());
    assertThat(command("status", id).output())
        .containsPattern("2026-01-31 +WAITING +needs .*" + flag);

    try (YarnClient yarn = YarnClient.createYarnClient()) {
      yarn.init(site.conf());
      yarn.start();
      site.hdfs().create(flag).close();
      server.await("the first job", () -> !heldJobs(yarn).isEmpty());
      String workflow = days(id).get(0).getExternalId();
      assertThat(action(workflow(workflow), "dedup").getConf())
          .containsPattern("--behavior=[^,]*/late/2026-01-31,[^,]*/late/2026-01-30<")
          .contains("--as-of=2026-01-31<");
      ApplicationId job = heldJobs(yarn).get(0).getApplicationId();

      command("kill", id).output();

      server.await("the job's end", () -> heldJobs(yarn).isEmpty());
      assertThat(yarn.getApplicationReport(job).getYarnApplicationState())
          .isEqualTo(YarnApplicationState.KILLED);
      assertThat(command("status", id).status()).isEqualTo(1);
    }
  }

  /** An application whose jobs pause as they start, so that one is still there to be killed. */
  private static void deployHeld() throws Exception {
    Configuration held = new Configuration(false);
    held.set(
        "yarn.app.mapreduce.am.command-opts", "-XX:+UnlockDiagnosticVMOptions -XX:+PauseAtStartup");
    try (OutputStream out = Files.newOutputStream(Release.WORK.resolve("held.xml"))) {
      held.writeXml(out);
    }
    site.portrait("oozie deploy --app /homes/held-app --home /homes/held -conf held.xml")
        .finish()
        .output();
  }

  /** Jobs whose application master has not reported yet. */
  private static List<ApplicationReport> heldJobs(YarnClient yarn) throws Exception {
    return yarn.getApplications(Set.of("MAPREDUCE"), EnumSet.of(YarnApplicationState.ACCEPTED));
  }

  private static WorkflowJob workflow(String id) throws Exception {
    return loggedIn(() -> oozie.getJobInfo(id));
  }

  private static List<CoordinatorAction> days(String id) throws Exception {
    return loggedIn(() -> oozie.getCoordJobInfo(id).getActions());
  }

  private static <T> T loggedIn(PrivilegedExceptionAction<T> call) throws Exception {
    return UserGroupInformation.getLoginUser().doAs(call);
  }

  private static WorkflowAction action(WorkflowJob job, String name) {
    return job.getActions().stream()
        .filter(action -> action.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Child.Result command(String... words) throws Exception {
    return site.portrait("oozie", String.join(" ", words), "--url", url).finish();
  }
}
