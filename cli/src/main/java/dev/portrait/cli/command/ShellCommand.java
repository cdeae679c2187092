package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.cli.shell.HBaseShell;
import java.io.IOException;
import picocli.CommandLine.Command;

/** Opens {@code hbase shell} on the HBase that the other commands use. */
@Command(
    name = "shell",
    description = "Open hbase shell, or run the script on standard input in it.")
public final class ShellCommand implements Action {
  @Override
  public void run(Session session) throws IOException {
    HBaseShell shell = HBaseShell.installed();
    int code =
        shell.run(session.schema().connection().getConfiguration(), session.terminal().err());
    if (code != 0) {
      throw new NegativeAnswer("hbase shell ended with exit code " + code);
    }
  }
}
