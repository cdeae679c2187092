package dev.portrait.jobs.tag;

import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.Activity;
import dev.portrait.jobs.score.DedupStage;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.settings.Keys;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.catalogue.Source;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * Computes the behaviour log's tags from what the score stage has noted, without reading the log.
 *
 * @param log empty where only the scores are at hand, and the tags that need more are skipped
 */
public record ActivityStage(Optional<InputFiles> log, Tagging tagging) implements Stage {
  /** Whether scoring this log notes all that its tags need. */
  public static boolean suffices(InputFiles log, Tagging tagging) {
    TagSelection selection = TagSelection.of(tagging.catalogue(), Source.BEHAVIOR, log);
    Set<String> scored =
        tagging.settings().get(Keys.MODELS).stream()
            .map(model -> model.field().key())
            .collect(Collectors.toSet());
    return Arrays.stream(places(selection, scored)).allMatch(place -> place >= 0);
  }

  @Override
  public String name() {
    return SourceStage.nameFor(Source.BEHAVIOR);
  }

  @Override
  public List<String> needs() {
    return List.of(ScoreStage.NAME);
  }

  @Override
  public SortedMap<String, String> recipe() {
    return tagging.recipe(Source.BEHAVIOR);
  }

  @Override
  public void run(StageContext context) throws IOException {
    Set<String> scored = Activity.fields(context.run().require(ScoreStage.NAME));
    TagSelection selection =
        log.map(files -> TagSelection.of(tagging.catalogue(), Source.BEHAVIOR, files))
            .orElseGet(
                () ->
                    new TagSelection(
                        tagging.catalogue(),
                        Source.BEHAVIOR,
                        new TreeSet<>(scored),
                        Set.of(),
                        Set.of()));
    int[] places = places(selection, scored);
    Path activity = Activity.folder(context.run());
    if (Arrays.stream(places).anyMatch(place -> place < 0) || !context.folders().exists(activity)) {
      throw new UsageException(
          "the tags of the behaviour log need more than its scores; give the log with --behavior");
    }
    tagging.label(
        context,
        selection,
        UserMeasures.of(context, Source.BEHAVIOR, activity, places, asOf(context)));
  }

  /** The date with which the log was read, perhaps by an earlier command. */
  private Optional<LocalDate> asOf(StageContext context) throws IOException {
    RunFolder run = context.run();
    Optional<LocalDate> scored = Optional.empty();
    for (String stage : List.of(ScoreStage.NAME, DedupStage.NAME)) {
      Optional<String> day = run.finished(stage).map(record -> record.recipe().get("--as-of"));
      scored = scored.isPresent() ? scored : day.map(LocalDate::parse);
    }
    if (tagging.asOf().isPresent() && !tagging.asOf().equals(scored)) {
      context.note(
          "the log was not scored as of "
              + tagging.asOf().get()
              + ", and its tags follow the scores; give it with --behavior to change that");
    }
    return scored;
  }

  private static int[] places(TagSelection selection, Set<String> scored) {
    return selection.measures().stream()
        .mapToInt(measure -> Activity.place(measure, selection.fields(), scored))
        .toArray();
  }
}
