package dev.portrait.cli;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * The main class of the workflow's java actions. It fails by throwing, because Oozie reports an
 * exception's message and can say nothing about an exit code.
 */
public final class OozieAction {
  /**
   * What Oozie set for its launcher, and a stage's jobs must not inherit: they would get the job
   * jar a second time, Mahout would read it as factors, and each would report the action's end.
   */
  private static final Pattern LAUNCHER_ONLY =
      Pattern.compile(
          "mapreduce\\.job\\.(cache\\.|classpath\\.|end-notification\\.url).*"
              + "|mapred\\.(cache|job\\.classpath)\\..*|job\\.end\\.notification\\.url");

  /** A workflow cannot leave an argument out, so an option without a value stands for none. */
  private static final Pattern EMPTY_OPTION = Pattern.compile("--[a-z-]+=");

  private OozieAction() {}

  public static void main(String[] args) throws IOException {
    String actionFile = System.getProperty("oozie.action.conf.xml");
    if (actionFile == null) {
      throw new IllegalStateException("outside Oozie, the main class is dev.portrait.cli.Portrait");
    }
    Configuration action = new Configuration(false);
    action.addResource(new File(actionFile).toURI().toURL());

    // Its default resources hold the tag by which Oozie finds this action's jobs to kill them.
    Configuration conf = new Configuration();
    action.forEach(
        property -> {
          if (!LAUNCHER_ONLY.matcher(property.getKey()).matches()) {
            conf.set(property.getKey(), property.getValue());
          }
        });
    String tokens = System.getenv(UserGroupInformation.HADOOP_TOKEN_FILE_LOCATION);
    if (tokens != null) {
      conf.set(MRJobConfig.MAPREDUCE_JOB_CREDENTIALS_BINARY, tokens);
    }
    String[] command =
        Arrays.stream(args).filter(EMPTY_OPTION.asMatchPredicate().negate()).toArray(String[]::new);
    try {
      Portrait.runOrThrow(conf, command);
    } catch (LinkageError | OutOfMemoryError e) {
      // Their messages alone, a class's name or "Java heap space", do not say what went wrong.
      throw new IOException(e.toString(), e);
    }
  }
}
