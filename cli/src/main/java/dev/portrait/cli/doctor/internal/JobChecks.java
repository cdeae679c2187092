package dev.portrait.cli.doctor.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.cli.doctor.internal.Checks.Check;
import dev.portrait.cli.doctor.internal.Checks.Verdict;
import dev.portrait.cli.doctor.internal.Finding.Status;
import dev.portrait.cli.session.Session;
import dev.portrait.cli.session.internal.JavaVersion;
import dev.portrait.jobs.doctor.internal.TableProbe;
import dev.portrait.jobs.doctor.internal.TaskProbe;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.JobFailedException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.net.NetUtils;
import org.jspecify.annotations.Nullable;

/** The checks of MapReduce: the history server, one small job, and the memory that it found. */
final class JobChecks {
  private static final String HISTORY = "mapreduce.jobhistory.address";
  private static final int CONNECT_MILLIS = 10_000;
  private static final int LEAST_HEAP_MB = 200;

  /** What a container prints on too old a Java, on none, and on 24 or later. */
  private static final Pattern WRONG_JAVA =
      Pattern.compile(
          "UnsupportedClassVersionError|Unrecognized option: --add-\\w+|getSubject is (not )?supported"
              + "|\\S*bin/java: No such file|A restricted method in java.lang.System has been called");

  private final Session trial;
  private final Configuration conf;
  private final boolean local;
  private volatile @Nullable TaskProbe tasks;

  JobChecks(Session trial, Configuration conf) {
    this.trial = trial;
    this.conf = conf;
    this.local = Engine.isLocal(conf);
  }

  /** Takes the way to a table for the mapper to read, which is empty if HBase has failed. */
  void start(Checks checks, Check home, Callable<Optional<TableProbe>> table) {
    Check history =
        checks.start(
            "history server",
            "start it with `mapred --daemon start historyserver`, or correct " + HISTORY,
            this::history);
    Check job =
        checks.start(
            "tasks",
            local
                ? "check that the home's disk has room"
                : "check that YARN is up and that mapreduce.job.queuename has room, and see the job's logs",
            () -> job(table.call()),
            home,
            history);
    checks.start("memory", "check the tasks' Java options", this::memory, job);
  }

  private String history() throws IOException {
    if (local) {
      return "jobs run in-process, and need none";
    }
    String address = conf.getTrimmed(HISTORY, "");
    try (Socket socket = new Socket()) {
      InetSocketAddress server = NetUtils.createSocketAddr(address);
      socket.connect(server, CONNECT_MILLIS);
      return "answers at " + address;
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("no job history server answers at " + address + " (" + e + ")", e);
    }
  }

  private String job(Optional<TableProbe> table) throws IOException {
    TaskProbe probe;
    try {
      probe = TaskProbe.run(trial.engine(), new Path(trial.home().path(), "job"), table);
    } catch (JobFailedException e) {
      throw diagnose(e);
    }
    tasks = probe;
    return "a mapper and a reducer ran on Java "
        + probe.mapper().java()
        + (table.isPresent() ? ", and read HBase" : "")
        + (probe.mapper().vectors() || local
            ? ""
            : "; for faster ALS, add --add-modules=jdk.incubator.vector to mapreduce.map.java.opts");
  }

  private static IOException diagnose(JobFailedException failure) {
    String printed = failure.diagnostics();
    var wrongJava = WRONG_JAVA.matcher(printed);
    if (wrongJava.find()) {
      return new Verdict(
          Status.FAILED,
          "a container has the wrong Java ("
              + wrongJava.group()
              + "); install "
              + JavaVersion.NEEDED
              + " on every node, and set JAVA_HOME=... in yarn.app.mapreduce.am.env,"
              + " mapreduce.map.env and mapreduce.reduce.env");
    }
    if (printed.contains("AM Container")) {
      return new Verdict(
          Status.FAILED,
          failure.getMessage()
              + "; the application master needs "
              + JavaVersion.NEEDED
              + ", and --add-opens=java.base/java.lang=ALL-UNNAMED in yarn.app.mapreduce.am.command-opts");
    }
    if (printed.contains("Exception from container-launch")) {
      return new Verdict(
          Status.FAILED,
          failure.getMessage()
              + "; the task's JVM ended before it could say why, so check that it is "
              + JavaVersion.NEEDED
              + ", and see its container's logs");
    }
    return failure;
  }

  private String memory() throws Verdict {
    long driver = TaskProbe.Jvm.current().heapMb();
    if (driver < LEAST_HEAP_MB) {
      throw new Verdict(
          Status.FAILED,
          "the driver's heap is only " + driver + " MB; raise it, as in PORTRAIT_OPTS=-Xmx2g");
    }
    if (local) {
      return "a heap of " + driver + " MB, for the driver and its tasks";
    }
    TaskProbe probe = requireNonNull(tasks);
    return "heaps of %d MB in the driver, %d in a mapper and %d in a reducer"
        .formatted(
            driver,
            heap(probe.mapper(), TaskType.MAP, "map"),
            heap(probe.reducer(), TaskType.REDUCE, "reduce"));
  }

  /** A heap that is larger than its container works until it fills, and is then killed by YARN. */
  private long heap(TaskProbe.Jvm task, TaskType type, String word) throws Verdict {
    int container = new JobConf(conf).getMemoryRequired(type);
    if (task.heapMb() < LEAST_HEAP_MB || task.heapMb() > container) {
      throw new Verdict(
          Status.FAILED,
          ("a %1$s task has a heap of %2$d MB in a container of %3$d MB; set mapreduce.%1$s.memory.mb to"
                  + " 1024 or more, and any -Xmx in mapreduce.%1$s.java.opts to four fifths of that")
              .formatted(word, task.heapMb(), container));
    }
    return task.heapMb();
  }
}
