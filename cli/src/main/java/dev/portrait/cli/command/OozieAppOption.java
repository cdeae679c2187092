package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.oozie.Application;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Option;

/** The option that names the Oozie application's folder. */
final class OozieAppOption {
  @Option(
      names = "--app",
      paramLabel = "DIR",
      description = "The application's folder on HDFS (default: portrait-app in your HDFS home).")
  String folder = "portrait-app";

  Application application(Session session) throws IOException {
    return new Application(session.conf(), onCluster("--app", session.folders().resolve(folder)));
  }

  static Path onCluster(String option, Path path) {
    if (Folders.isLocal(path)) {
      throw new UsageException(
          option
              + " "
              + Folders.display(path)
              + " is on this machine's disk, where Oozie's jobs cannot see it;"
              + " name an HDFS path, and set HADOOP_CONF_DIR");
    }
    return path;
  }
}
