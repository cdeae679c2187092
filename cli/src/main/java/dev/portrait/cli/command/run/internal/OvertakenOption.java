package dev.portrait.cli.command.run.internal;

import picocli.CommandLine.Option;

/** For commands that a scheduler may repeat for an older day. */
public final class OvertakenOption {
  @Option(
      names = "--if-overtaken",
      paramLabel = "fail|skip",
      description = "What to do when HBase has a later day's results (default: fail).")
  IfOvertaken ifOvertaken = IfOvertaken.FAIL;

  enum IfOvertaken {
    FAIL,
    SKIP
  }

  public boolean skips() {
    return ifOvertaken == IfOvertaken.SKIP;
  }
}
