package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.demo.internal.DemoRuns;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.internal.IdLists;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;

/** Finds the run that holds what a command wants to read. */
final class SavedRuns {
  private SavedRuns() {}

  /** The named run, or the latest in which this model is trained. */
  static RunFolder withModel(Home home, Optional<String> id, Model model) throws IOException {
    String stage = TrainStage.nameFor(model);
    RunFolder run =
        id.isPresent()
            ? home.require(id)
            : latest(home, "a " + model.key() + " model", record -> record.name().equals(stage));
    run.require(stage);
    if (ModelFiles.of(run, model).describe().pairs() == 0) {
      throw new NegativeAnswer("the " + model.key() + " model of run " + run.id() + " is empty");
    }
    return run;
  }

  /** The demo's runs do not count once a later run on other data has been published. */
  static RunFolder latest(Home home, String what, Predicate<StageRecord> hasIt) throws IOException {
    List<RunFolder> runs = home.runs();
    DemoRuns demo = new DemoRuns(home);
    boolean demoRemoved = false;
    for (int i = runs.size() - 1; i >= 0; i--) {
      RunFolder run = runs.get(i);
      if (run.finished().stream().anyMatch(hasIt) && !(demoRemoved && demo.contains(run.id()))) {
        return run;
      }
      demoRemoved |= run.isPublished() && !demo.contains(run.id());
    }
    throw new NegativeAnswer("no run in " + Folders.display(home.path()) + " has " + what);
  }

  /** A file that the user named, which must exist. */
  static Path file(Session session, String typed) throws IOException {
    return IdLists.file(session.folders(), typed);
  }
}
