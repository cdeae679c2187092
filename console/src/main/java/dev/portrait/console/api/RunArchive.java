package dev.portrait.console.api;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The run history, as the API reads it. What it returns is written as JSON, in the forms of the
 * API's description.
 */
public interface RunArchive {
  /** Newest first. */
  List<?> reports(int limit) throws IOException;

  /** A run's report, and why it rejected rows. */
  Optional<?> details(String run) throws IOException;

  List<?> quality() throws IOException;

  /** The last run's state and each input's newest day, in Prometheus's text format. */
  default String metrics() {
    return "";
  }

  /** Makes later runs leave a user out. */
  void forget(String user) throws IOException;
}
