package dev.portrait.cli;

import dev.portrait.cli.command.AudienceCommand;
import dev.portrait.cli.command.CatalogueCommand;
import dev.portrait.cli.command.ConfigCommand;
import dev.portrait.cli.command.ConsumeCommand;
import dev.portrait.cli.command.DedupCommand;
import dev.portrait.cli.command.DemoCommand;
import dev.portrait.cli.command.EvaluateCommand;
import dev.portrait.cli.command.ExportCommand;
import dev.portrait.cli.command.ForgetCommand;
import dev.portrait.cli.command.GetCommand;
import dev.portrait.cli.command.ItemsCommand;
import dev.portrait.cli.command.LocalCommand;
import dev.portrait.cli.command.OozieCommand;
import dev.portrait.cli.command.PredictCommand;
import dev.portrait.cli.command.PublishCommand;
import dev.portrait.cli.command.RecallCommand;
import dev.portrait.cli.command.RecommendCommand;
import dev.portrait.cli.command.ReplayCommand;
import dev.portrait.cli.command.RollbackCommand;
import dev.portrait.cli.command.RunCommand;
import dev.portrait.cli.command.RunsCommand;
import dev.portrait.cli.command.SampleCommand;
import dev.portrait.cli.command.SchemaCommand;
import dev.portrait.cli.command.ScoreCommand;
import dev.portrait.cli.command.ServeCommand;
import dev.portrait.cli.command.ShellCommand;
import dev.portrait.cli.command.StatsCommand;
import dev.portrait.cli.command.TagCommand;
import dev.portrait.cli.command.TagsCommand;
import dev.portrait.cli.command.TrainCommand;
import dev.portrait.cli.command.TuneCommand;
import dev.portrait.cli.command.VerifyCommand;
import dev.portrait.cli.command.audience.internal.AudiencesCommand;
import dev.portrait.cli.command.backup.internal.BackupCommand;
import dev.portrait.cli.command.backup.internal.RestoreCommand;
import dev.portrait.cli.command.experiment.internal.ExperimentCommand;
import dev.portrait.cli.command.source.internal.AddCommand;
import dev.portrait.cli.command.steering.internal.RulesCommand;
import dev.portrait.cli.command.update.internal.UpdateCommand;
import dev.portrait.cli.doctor.internal.DoctorCommand;
import picocli.CommandLine.Command;

/** The program with the list of its commands. */
@Command(
    subcommands = {
      DemoCommand.class,
      AddCommand.class,
      RunCommand.class,
      UpdateCommand.class,
      DedupCommand.class,
      ScoreCommand.class,
      TrainCommand.class,
      RecommendCommand.class,
      TagCommand.class,
      CatalogueCommand.class,
      ItemsCommand.class,
      RecallCommand.class,
      EvaluateCommand.class,
      TuneCommand.class,
      PredictCommand.class,
      PublishCommand.class,
      GetCommand.class,
      AudienceCommand.class,
      AudiencesCommand.class,
      RulesCommand.class,
      ExperimentCommand.class,
      TagsCommand.class,
      ExportCommand.class,
      StatsCommand.class,
      SampleCommand.class,
      ConsumeCommand.class,
      ReplayCommand.class,
      ServeCommand.class,
      LocalCommand.class,
      ShellCommand.class,
      OozieCommand.class,
      DoctorCommand.class,
      RunsCommand.class,
      VerifyCommand.class,
      RollbackCommand.class,
      ForgetCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      SchemaCommand.class,
      ConfigCommand.class
    })
final class RootCommand extends GlobalOptions {}
