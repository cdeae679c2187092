package dev.portrait.jobs.plan;

import dev.portrait.hbase.Schema;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.input.TableInput;
import dev.portrait.jobs.personal.internal.PersonalStage;
import dev.portrait.jobs.recommend.RecommendStage;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.tag.ActivityStage;
import dev.portrait.jobs.tag.CatalogueFile;
import dev.portrait.jobs.tag.SourceStage;
import dev.portrait.jobs.tag.Tagging;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.catalogue.Source;
import dev.portrait.tags.catalogue.Tag;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The stages that compute profile tags. */
public final class TagPlan {
  /** Reaches HBase, starting the embedded one if need be. */
  public interface HBaseSupplier {
    Schema get() throws IOException;
  }

  /**
   * What tag stages need beside their inputs.
   *
   * @param refit find new cluster centres in place of the saved ones
   */
  public record Context(Home home, HBaseSupplier hbase, Progress progress, boolean refit) {}

  private TagPlan() {}

  /** For a whole run, in which a behaviour log's files are scored. */
  public static List<Stage> of(Inputs inputs, Context context) throws IOException {
    return of(inputs, context, inputs.files(InputKind.BEHAVIOR).isPresent());
  }

  /**
   * Checks the catalogue, and plans the tags of every source that was given.
   *
   * @param scored whether the run has the score stage of the behaviour log, or will have
   */
  public static List<Stage> of(Inputs inputs, Context context, boolean scored) throws IOException {
    Settings settings = inputs.settings();
    Predicate<Source> given =
        source ->
            (scored && source == Source.BEHAVIOR)
                || !inputs.paths(InputKind.valueOf(source.name())).isEmpty();
    Tagging tagging =
        new Tagging(
            CatalogueFile.load(inputs.folders(), settings)
                .fallingBack(
                    (tag, fallback) -> !given.test(tag.source()) && given.test(fallback.source())),
            settings,
            inputs.asOf(),
            context.home(),
            context.refit());
    List<Stage> stages = new ArrayList<>();
    StringJoiner skipped = new StringJoiner("; ");
    for (Source source : Source.values()) {
      InputKind kind = InputKind.valueOf(source.name());
      List<Tag> tags = tagging.catalogue().of(source);
      Optional<InputFiles> files = inputs.files(kind);
      if (tags.isEmpty() && source != Source.VISITS) {
        continue;
      }
      if (source == Source.BEHAVIOR
          && scored
          && files.map(log -> ActivityStage.suffices(log, tagging)).orElse(true)) {
        stages.add(new ActivityStage(files, tagging));
      } else if (files.isPresent()) {
        SortedMap<String, String> state = files.get().recipe();
        if (files.get().has(Field.BIRTH) && inputs.asOf().isEmpty()) {
          state.put("ages on", LocalDate.now(settings.zone()).toString());
        }
        stages.add(new SourceStage(source, stage -> files.get(), state, tagging));
      } else if (inputs.table(kind).isPresent()) {
        stages.add(fromTable(source, inputs.table(kind).get(), context, tagging));
      } else if (!tags.isEmpty()) {
        skipped.add(
            tags.stream().map(Tag::id).collect(Collectors.joining(", "))
                + " (no --"
                + kind.key()
                + ")");
      }
    }
    PersonalStage.of(inputs).ifPresent(stages::add);
    if (!inputs.paths(InputKind.VISITS).isEmpty()) {
      stages.add(new TrainStage(Model.VISIT, settings));
      stages.add(new RecommendStage(Model.VISIT, settings));
    }
    if (!stages.isEmpty() && skipped.length() > 0) {
      context.progress().note("skipped tags: " + skipped);
    }
    return stages;
  }

  private static Stage fromTable(
      Source source, TableInput table, Context context, Tagging tagging) {
    if (source == Source.BEHAVIOR) {
      context
          .progress()
          .note("a behaviour log in HBase gives tags only; recommendations need it as files");
    }
    return new SourceStage(
        source,
        stage -> {
          Schema schema;
          // Stages run in parallel, and HBase must be started only once.
          synchronized (context) {
            schema = context.hbase().get();
          }
          return table.copy(stage, schema, fraction -> {});
        },
        table.recipe(tagging.settings(), Instant.now()),
        tagging);
  }
}
