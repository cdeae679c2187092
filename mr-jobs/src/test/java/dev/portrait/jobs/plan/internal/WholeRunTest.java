package dev.portrait.jobs.plan.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.LocalJobs;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.run.internal.EmptyInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeRunTest {
  private static final String USERS = "user_id,gender\nu1,f\n";
  private static final String RATINGS = "user,product,score\nu1,p1,5\n";

  @TempDir Path folder;

  /** Plans a stage for each input, of which that of the ratings is refused. */
  private RunFolder run(LocalJobs jobs, Map<InputKind, String> texts, InputException refusal)
      throws IOException {
    Map<InputKind, List<String>> paths = new EnumMap<>(InputKind.class);
    for (Map.Entry<InputKind, String> text : texts.entrySet()) {
      Path file = Files.writeString(folder.resolve(text.getKey().key() + ".csv"), text.getValue());
      paths.put(text.getKey(), List.of(file.toString()));
    }
    WholeRun.Planner planner =
        inputs ->
            Arrays.stream(InputKind.values())
                .filter(kind -> !inputs.paths(kind).isEmpty())
                .<Stage>map(
                    kind ->
                        LocalJobs.Step.of(kind.key(), "")
                            .doing(
                                stage -> {
                                  if (kind == InputKind.RATINGS) {
                                    throw refusal;
                                  }
                                }))
                .toList();
    return new WholeRun(
            new Inputs(jobs.folders, jobs.engine.settings(), paths, Optional.empty()),
            Optional.empty(),
            planner,
            jobs)
        .execute(jobs.chain, Optional.empty());
  }

  @Test
  void goesOnInTheSameRunWithoutTheInputsThatYieldNothing() throws IOException {
    LocalJobs jobs = new LocalJobs(folder);
    RunFolder run =
        run(
            jobs,
            Map.of(InputKind.USERS, USERS, InputKind.RATINGS, RATINGS, InputKind.ORDERS, ""),
            EmptyInput.refusal(InputKind.RATINGS, "all lie outside the window"));
    assertThat(run.finished()).extracting(StageRecord::name).containsExactly("users");
    assertThat(run.report().error()).isNull();
    assertThat(jobs.home.runs()).hasSize(1);
    assertThat(String.join("\n", jobs.notes))
        .contains("without --orders", "without --ratings", "all lie outside the window");
  }

  @Test
  void anyOtherRefusalStopsTheRun() {
    InputException rejects = new InputException("too many rows were rejected");
    assertThatThrownBy(
            () ->
                run(
                    new LocalJobs(folder),
                    Map.of(InputKind.USERS, USERS, InputKind.RATINGS, RATINGS),
                    rejects))
        .isSameAs(rejects);
  }

  @Test
  void aCatalogueAloneIsNotWorthGoingOn() {
    InputException empty = EmptyInput.refusal(InputKind.RATINGS, "all lie outside the window");
    assertThatThrownBy(
            () ->
                run(
                    new LocalJobs(folder),
                    Map.of(
                        InputKind.PRODUCTS, "product,name\np1,Mug\n", InputKind.RATINGS, RATINGS),
                    empty))
        .isSameAs(empty);
  }
}
