package dev.portrait.cli.session.internal;

import com.google.common.base.Throwables;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a secured cluster's refusal among a failure's causes, and says what to do about it. */
public final class Refusals {
  /** By its text, since it also comes from tasks and out of batches of calls. */
  private static final Pattern HBASE =
      Pattern.compile("Insufficient permissions (?:for user '|\\(user=)([^'@/, ]+)[^\n]*");

  private static final Pattern HDFS = Pattern.compile("Permission denied: user=[^\n]*");
  private static final Pattern NO_TICKET =
      Pattern.compile("Client cannot authenticate via|No valid credentials provided");

  private Refusals() {}

  /** One line for the user, or nothing if the failure is of another kind. */
  public static Optional<String> explain(Throwable failure, String namespace) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      String message = String.valueOf(cause.getMessage());
      Matcher hbase = HBASE.matcher(message);
      if (hbase.find()) {
        return Optional.of(
            ("HBase refuses the user %1$s: %2$s; an administrator allows writing with"
                    + " grant '%1$s', 'RWC', '@%3$s', and reading with 'R'")
                .formatted(hbase.group(1), hbase.group(), namespace));
      }
      Matcher hdfs = HDFS.matcher(message);
      if (hdfs.find()) {
        return Optional.of(
            "HDFS refuses: " + hdfs.group() + "; inputs must be readable, and the home your own");
      }
      if (NO_TICKET.matcher(message).find()) {
        return Optional.of(Kerberos.NO_TICKET);
      }
    }
    return Optional.empty();
  }
}
