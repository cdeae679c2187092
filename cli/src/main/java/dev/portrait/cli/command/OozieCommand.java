package dev.portrait.cli.command;

import picocli.CommandLine.Command;

/** The commands that work with Oozie. */
@Command(
    name = "oozie",
    description = "Deploy the workflow, and start, watch or kill its jobs.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      OozieDeployCommand.class,
      OozieSubmitCommand.class,
      OozieStatusCommand.class,
      OozieKillCommand.class
    })
public final class OozieCommand {}
