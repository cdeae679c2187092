package dev.portrait.cli.command;

import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.settings.Model;
import dev.portrait.jobs.settings.Settings;
import picocli.CommandLine.Command;

/** The recommend stage. */
@Command(name = "recommend", description = "Make every user's lists from a run's models.")
public final class RecommendCommand extends ModelStageCommand {
  @Override
  Stage stage(Model model, Settings settings) {
    return new RecommendStage(model, settings);
  }
}
