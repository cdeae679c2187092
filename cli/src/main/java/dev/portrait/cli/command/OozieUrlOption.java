package dev.portrait.cli.command;

import dev.portrait.oozie.Scheduler;
import dev.portrait.settings.UsageException;
import picocli.CommandLine.Option;

/** The option that names the Oozie server. */
final class OozieUrlOption {
  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:OOZIE_URL:-}",
      description = "The Oozie server (default: the variable OOZIE_URL).")
  String url = "";

  Scheduler scheduler() {
    if (!url.matches("https?://.+")) {
      throw new UsageException(
          "name the Oozie server with --url or OOZIE_URL, as in http://HOST:11000/oozie");
    }
    return new Scheduler(url);
  }
}
