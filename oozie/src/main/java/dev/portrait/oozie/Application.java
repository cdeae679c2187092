package dev.portrait.oozie;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.net.URL;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.hadoop.conf.ConfigRedactor;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.oozie.client.OozieClient;

/** The folder from which Oozie runs Portrait: the definitions, the job jar and the settings. */
public final class Application {
  private static final String PARAMETERS = "job.properties";
  private static final String NIGHTLY = "nightly.xml";
  private static final String SETTINGS = "portrait-site.xml";

  /** Stages look for the catalogue of tags on the class path, where Oozie puts all of lib/. */
  private static final String TAGS = "tags.yaml";

  private final Configuration conf;
  private final FileSystem fs;
  private final Path folder;

  public Application(Configuration conf, Path folder) throws IOException {
    this.conf = conf;
    this.fs = folder.getFileSystem(conf);
    this.folder = fs.makeQualified(folder);
  }

  public Path folder() {
    return folder;
  }

  /**
   * Writes the application's files, replacing those of an earlier deployment.
   *
   * @param home where the runs are to be kept
   * @param settings what every stage gets on top of the Oozie server's Hadoop configuration
   */
  public void deploy(java.nio.file.Path jobJar, Path home, Map<String, String> settings)
      throws IOException {
    fs.delete(new Path(folder, "lib/" + TAGS), false);
    URL tags = conf.getResource(TAGS);
    if (tags != null) {
      try (InputStream in = tags.openStream();
          OutputStream out = create("lib/" + TAGS)) {
        in.transferTo(out);
      }
    }
    fs.copyFromLocalFile(new Path(jobJar.toUri()), new Path(folder, "lib/portrait-job.jar"));
    for (String name : List.of("workflow.xml", "coordinator.xml", NIGHTLY)) {
      try (InputStream in = shipped(name);
          OutputStream out = create(name)) {
        in.transferTo(out);
      }
    }
    Configuration site = new Configuration(false);
    settings.forEach(site::set);
    try (OutputStream out = create(SETTINGS)) {
      // Such as the key to an object store, which stages do need. Oozie reads the file as its
      // owner.
      ConfigRedactor secrets = new ConfigRedactor(conf);
      if (settings.keySet().stream().anyMatch(key -> !secrets.redact(key, "").isEmpty())) {
        fs.setPermission(new Path(folder, SETTINGS), new FsPermission("600"));
      }
      site.writeXml(out);
    }
    try (OutputStream out = create(PARAMETERS)) {
      parametersFor(home).store(out, "The parameters of the workflow and the coordinators");
    }
  }

  /**
   * The job that runs the workflow once. Without {@code behavior} it updates the saved sources, and
   * an empty {@code asOf} leaves the date to Portrait.
   */
  public Properties once(List<String> behavior, String asOf) throws IOException {
    Properties job = deployedParameters();
    job.setProperty(OozieClient.APP_PATH, folder.toString());
    job.setProperty("behavior", String.join(",", behavior));
    job.setProperty("asOf", asOf);
    return job;
  }

  /** The job that runs the workflow for each day's folder in {@code logs}, from a first day on. */
  public Properties daily(Path logs, String start) throws IOException {
    Properties job = deployedParameters();
    job.setProperty(OozieClient.COORDINATOR_APP_PATH, folder.toString());
    job.setProperty("logs", qualified(logs));
    job.setProperty("start", start);
    return job;
  }

  /** The job that updates the saved sources every night, beginning with the night after a day. */
  public Properties nightly(LocalDate start) throws IOException {
    Properties job = deployedParameters();
    if (!fs.exists(new Path(folder, NIGHTLY))) {
      throw new FileNotFoundException(
          "an earlier release is deployed in " + folder + "; run `portrait oozie deploy` again");
    }
    job.setProperty(OozieClient.COORDINATOR_APP_PATH, new Path(folder, NIGHTLY).toString());
    job.setProperty("firstNight", start.plusDays(1).toString());
    return job;
  }

  private Properties parametersFor(Path home) throws IOException {
    Properties job = load(shipped(PARAMETERS));
    job.setProperty("nameNode", FileSystem.getDefaultUri(conf).toString());
    job.setProperty(
        "resourceManager", new YarnConfiguration(conf).get(YarnConfiguration.RM_ADDRESS));
    job.setProperty("app", folder.toString());
    job.setProperty("home", qualified(home));
    job.setProperty("queue", conf.get("mapreduce.job.queuename", "default"));
    boolean secure = "kerberos".equalsIgnoreCase(conf.get("hbase.security.authentication"));
    job.setProperty("oozie.credentials.skip", String.valueOf(!secure));
    return job;
  }

  private Properties deployedParameters() throws IOException {
    Path file = new Path(folder, PARAMETERS);
    if (!fs.exists(file)) {
      throw new FileNotFoundException(
          "nothing is deployed in " + folder + "; run `portrait oozie deploy` first");
    }
    return load(fs.open(file));
  }

  private String qualified(Path path) throws IOException {
    return path.getFileSystem(conf).makeQualified(path).toString();
  }

  private OutputStream create(String name) throws IOException {
    return fs.create(new Path(folder, name));
  }

  private static InputStream shipped(String name) {
    return Objects.requireNonNull(Application.class.getResourceAsStream(name), name);
  }

  private static Properties load(InputStream in) throws IOException {
    try (Reader reader = new InputStreamReader(in, UTF_8)) {
      Properties properties = new Properties();
      properties.load(reader);
      return properties;
    }
  }
}
