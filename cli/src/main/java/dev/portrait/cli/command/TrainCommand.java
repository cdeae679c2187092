package dev.portrait.cli.command;

import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.util.List;
import picocli.CommandLine.Command;

/** The train stage. */
@Command(name = "train", description = "Train ALS models on a run's scores.")
public final class TrainCommand extends ModelStageCommand {
  @Override
  List<Stage> stages(RunFolder run, List<Model> models, Settings settings) {
    return models.stream().<Stage>map(model -> new TrainStage(model, settings)).toList();
  }
}
