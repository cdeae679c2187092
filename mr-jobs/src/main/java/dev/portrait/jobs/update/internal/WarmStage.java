package dev.portrait.jobs.update.internal;

import com.google.common.collect.Maps;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.StageRecord;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A stage that may build on what an earlier run's stage of the same name has learnt. */
record WarmStage(Stage stage, RunFolder earlier) implements Stage {
  @Override
  public String name() {
    return stage.name();
  }

  @Override
  public List<String> needs() {
    return stage.needs();
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = new TreeMap<>(stage.recipe());
    recipe.put(Update.WARM, earlier.id());
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    Optional<StageRecord> before = earlier.finished(name());
    if (before.isPresent()
        && before.get().needs().equals(needs())
        && Maps.filterKeys(before.get().recipe(), key -> !key.equals(Update.WARM))
            .equals(stage.recipe())) {
      context.startFrom(earlier);
    }
    stage.run(context);
  }
}
