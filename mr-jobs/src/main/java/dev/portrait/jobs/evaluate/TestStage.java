package dev.portrait.jobs.evaluate;

import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;

/** A score stage on the test rows, under a name of its own. */
record TestStage(Stage scoring) implements Stage {
  static final String NAME = "score-test";

  @Override
  public String name() {
    return NAME;
  }

  /** After the training rows, because both stages write the same file of rejected rows. */
  @Override
  public List<String> needs() {
    return List.of(scoring.name());
  }

  @Override
  public SortedMap<String, String> recipe() {
    return scoring.recipe();
  }

  @Override
  public void run(StageContext context) throws IOException {
    scoring.run(context);
  }
}
