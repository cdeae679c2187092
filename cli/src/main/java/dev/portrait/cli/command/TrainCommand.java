package dev.portrait.cli.command;

import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import picocli.CommandLine.Command;

/** The train stage. */
@Command(name = "train", description = "Train ALS models on a run's scores.")
public final class TrainCommand extends ModelStageCommand {
  @Override
  Stage stage(Model model, Settings settings) {
    return new TrainStage(model, settings);
  }
}
