package dev.portrait.cli.session.internal;

import dev.portrait.settings.UsageException;
import java.io.IOException;
import org.apache.hadoop.security.UserGroupInformation;

/** Hadoop 3.3 finds the current user through an API that Java 23 turned off and Java 24 removed. */
public final class JavaVersion {
  public static final String NEEDED = "Java 17 to 22";

  private static final int FIRST_IN_DOUBT = 23;

  private JavaVersion() {}

  /** Throws if this Hadoop cannot work on this Java. */
  public static void require() throws IOException {
    int version = Runtime.version().feature();
    if (version < FIRST_IN_DOUBT) {
      return;
    }
    try {
      UserGroupInformation.getCurrentUser();
    } catch (UnsupportedOperationException e) {
      throw new UsageException(
          "Hadoop does not work on Java "
              + version
              + " ("
              + System.getProperty("java.home")
              + "); set JAVA_HOME to "
              + NEEDED
              + ", under Oozie in oozie.launcher.env");
    }
  }
}
