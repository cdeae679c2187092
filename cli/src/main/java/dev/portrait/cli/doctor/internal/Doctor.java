package dev.portrait.cli.doctor.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.doctor.internal.Checks.Check;
import dev.portrait.cli.doctor.internal.Checks.Verdict;
import dev.portrait.cli.doctor.internal.Finding.Status;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.internal.JavaVersion;
import dev.portrait.cli.session.internal.Kerberos;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import dev.portrait.jobs.doctor.internal.TableProbe;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.internal.DamagedFileException;
import dev.portrait.oozie.Scheduler;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.stream.internal.KafkaProbe;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/**
 * Tries in small all that a run, a consumer and a schedule need. It works in a home of its own
 * inside the user's, and in a table of its own, and removes both.
 */
public final class Doctor {
  /** This check is shown only when it fails. */
  private static final String FILES = "saved files";

  private static final long LEAST_FREE_BYTES = 16 << 20;

  private final Session user;
  private final Session trial;
  private final Configuration conf;
  private volatile @Nullable TableProbe table;

  private Doctor(Session user, Session trial, Configuration conf) {
    this.user = user;
    this.trial = trial;
    this.conf = conf;
  }

  public static List<Finding> examine(Session user, Optional<Scheduler> oozie, Duration limit)
      throws IOException {
    Folders folders = user.folders();
    Configuration conf = folders.conf();
    Path scratch = new Path(user.home().path(), "doctor-" + UUID.randomUUID());
    Leftovers leftovers = new Leftovers(folders, scratch);
    try (leftovers;
        Session trial = new Session(new Configuration(conf), scratch.toString(), user.terminal())) {
      Doctor doctor = new Doctor(user, trial, conf);
      try (Checks checks = new Checks(user.settings().get(Keys.NAMESPACE), limit)) {
        doctor.start(checks, leftovers, oozie);
        return checks.findings().stream()
            .filter(found -> found.failed() || !found.check().equals(FILES))
            .toList();
      } finally {
        Waiting.closeCalmly(doctor::dropTable);
      }
    }
  }

  private void start(Checks checks, Leftovers leftovers, Optional<Scheduler> oozie) {
    checks.start("java", "set JAVA_HOME to " + JavaVersion.NEEDED, Doctor::java);
    Check login = checks.start("login", "check krb5.conf", this::login);
    Check home =
        checks.start(
            "home",
            "check that its file system is up, or name another --home",
            () -> home(leftovers),
            login);
    checks.start(FILES, "check that the home can be read", this::savedFiles, home);
    Check hbase =
        checks.start(
            "hbase",
            "check that HBase is up, and that hbase-site.xml is the cluster's",
            this::hbase,
            user.usesEmbeddedHBase() ? home : login);
    checks.start(
        "bulk load",
        "the region servers must reach the home's file system",
        this::bulkLoad,
        home,
        hbase);
    new JobChecks(trial, conf)
        .start(checks, home, () -> hbase.passes() ? Optional.ofNullable(table) : Optional.empty());
    checks.start(
        "kafka",
        "check that the brokers are up, and "
            + LiveKeys.BROKERS.key()
            + " and "
            + LiveKeys.CLIENT_PREFIX
            + "*",
        this::kafka,
        user.usesEmbeddedKafka() ? new Check[] {home} : new Check[0]);
    checks.start("oozie", "check that Oozie is up, and --url", () -> oozie(oozie), login);
  }

  /** A Java that cannot work has ended the command before this. */
  private static String java() {
    return Runtime.version() + " in " + System.getProperty("java.home");
  }

  private String login() throws IOException {
    Kerberos.requireCredentials(conf);
    UserGroupInformation login = UserGroupInformation.getCurrentUser();
    return login.getUserName()
        + (!Kerberos.isOn(conf)
            ? ", without Kerberos"
            : login.isFromKeytab()
                ? ", from a keytab"
                : ", from a ticket; consume and serve need a keytab to outlive it");
  }

  private String home(Leftovers leftovers) throws IOException {
    Path home = user.home().path();
    if (!Engine.isLocal(conf) && Folders.isLocal(home)) {
      throw new Verdict(
          Status.FAILED,
          Folders.display(home)
              + " is on this machine's disk, where tasks cannot see it; name a --home on HDFS");
    }
    leftovers.create();
    long free = user.folders().fs(home).getStatus(home).getRemaining();
    if (free < LEAST_FREE_BYTES) {
      throw new Verdict(
          Status.FAILED, "the disk of " + Folders.display(home) + " is full; make room");
    }
    // Before other checks share the session, which sets its parts up on first use.
    trial.engine();
    // The second time, each goes another way.
    for (int time = 0; time < 2; time++) {
      HomeLock.all(trial.home(), trial.progress()).close();
      trial.folders().replace(new Path(trial.home().path(), "file"), out -> out.write(0));
    }

    return Folders.display(home)
        + " can be written and locked, and has "
        + (free >> 30)
        + " GB free";
  }

  private String savedFiles() throws IOException {
    List<String> damage = new ArrayList<>(user.home().damagedRuns());
    for (String folder : List.of("centres", "quality")) {
      for (FileStatus file : user.folders().list(new Path(user.home().path(), folder), "")) {
        try {
          if (file.getPath().getName().endsWith(".json")) {
            Json.read(user.folders(), file.getPath(), JsonNode.class);
          }
        } catch (DamagedFileException e) {
          damage.add(String.valueOf(e.getMessage()));
        }
      }
    }
    if (!damage.isEmpty()) {
      throw new Verdict(
          Status.FAILED, String.join("; ", damage) + "; delete each such run's folder, or file");
    }
    return "can be read";
  }

  /** An embedded HBase that the home does not have yet is tried in the scratch home. */
  private String hbase() throws IOException {
    Schema schema = (user.hasHBase() ? user : trial).schema();
    for (TableKind kind : TableKind.values()) {
      schema.exists(kind);
    }
    TableProbe probe = new TableProbe(schema);
    table = probe;
    probe.create();
    return (user.usesEmbeddedHBase() ? "embedded; " : "")
        + "a table was created, written and read in the namespace "
        + user.settings().get(Keys.NAMESPACE);
  }

  private String bulkLoad() throws IOException {
    requireNonNull(table).bulkLoad(new Path(trial.home().path(), "hfiles"));
    return "HBase took an HFile from the home";
  }

  private String kafka() throws IOException {
    if (!trial.reachesKafka()) {
      throw new Verdict(
          Status.SKIPPED, "only consume and serve need it; set " + LiveKeys.BROKERS.key());
    }
    KafkaProbe probe = KafkaProbe.of(trial.kafka());
    if (!probe.lacking().isEmpty()) {
      throw new Verdict(
          Status.FAILED,
          "Kafka refuses to let this user "
              + String.join(", ", probe.lacking())
              + "; an administrator allows that with kafka-acls.sh");
    }
    return (user.usesEmbeddedKafka() ? "embedded" : probe.brokers() + " broker(s)")
        + "; the topics and the group can be used";
  }

  private String oozie(Optional<Scheduler> oozie) throws IOException {
    if (oozie.isEmpty()) {
      throw new Verdict(Status.SKIPPED, "only schedules need it; pass --url or set OOZIE_URL");
    }
    oozie.get().check("kerberos".equalsIgnoreCase(conf.get("hbase.security.authentication")));
    return "the server takes jobs";
  }

  private void dropTable() throws IOException {
    TableProbe made = table;
    if (made != null) {
      made.close();
    }
  }
}
