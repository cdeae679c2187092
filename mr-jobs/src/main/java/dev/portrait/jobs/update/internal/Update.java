package dev.portrait.jobs.update.internal;

import com.google.common.collect.Maps;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.day.internal.BrokenDays;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.plan.internal.WholeRun;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.source.internal.Sources;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * A run on the saved sources that parses only what is new, and starts from the last run's models.
 */
public final class Update {
  /** In a stage's recipe: the run that it may start from. */
  static final String WARM = "starts from";

  /** The inputs that grow by the day. The others are tables, which are read whole. */
  private static final Set<InputKind> KEPT =
      EnumSet.of(InputKind.BEHAVIOR, InputKind.RATINGS, InputKind.ORDERS, InputKind.VISITS);

  /**
   * What the command was told.
   *
   * @param cold take no model from an earlier run, and read a database whole
   * @param dropped the names of files whose rows are to leave the history
   */
  public record Options(Optional<LocalDate> asOf, boolean cold, List<String> dropped) {}

  private final Home home;
  private final Inputs saved;
  private final Options options;
  private final Map<InputKind, Stage> keeping = new EnumMap<>(InputKind.class);

  /** The newest day of each input, in the last published run and in the unpublished ones since. */
  private final Map<String, NavigableSet<LocalDate>> seen = new HashMap<>();

  /** The caller holds the home's lock. */
  public Update(Home home, Sources sources, Options options) throws IOException {
    this.home = home;
    this.options = options;
    saved = sources.inputs(sources.savedPaths(), options.asOf);
    Set<String> unknown = new TreeSet<>(options.dropped);
    for (InputKind kind : KEPT) {
      if (!saved.paths(kind).isEmpty() && saved.table(kind).isEmpty()) {
        RowStore store = new RowStore(home, kind);
        keeping.put(kind, new KeepStage(store, sources, options));
        if (!unknown.isEmpty()) {
          store.read().files().forEach(file -> unknown.remove(file.name()));
        }
      }
    }
    if (!unknown.isEmpty()) {
      throw new UsageException("no rows are kept of " + String.join(", ", unknown));
    }
  }

  /** Keeps what is new, and does every stage. */
  public RunFolder execute(
      Chain chain, Optional<String> id, WholeRun.Planner planner, Progress progress)
      throws IOException {
    Optional<RunFolder> earlier = Optional.empty();
    for (RunFolder before : home.runs()) {
      RunReport report = before.report();
      if (!before.id().startsWith(Home.DEMO_PREFIX)) {
        if (report.published() != null) {
          earlier = Optional.of(before);
          seen.clear();
        }
        report
            .days()
            .forEach(
                (input, days) ->
                    seen.computeIfAbsent(input, first -> new TreeSet<>())
                        .add(days.get(days.size() - 1).date()));
      }
    }
    Optional<RunFolder> warm = earlier.filter(any -> !options.cold);
    RunFolder run = chain.unpublishedRun(id);
    chain.execute(run, List.copyOf(keeping.values()));
    Map<InputKind, List<String>> paths = Maps.toMap(saved.kinds(), saved::paths);
    Inputs inputs =
        new Inputs(
            home.folders(),
            saved.settings(),
            paths,
            options.asOf,
            (kind, typed) ->
                keeping.containsKey(kind)
                    ? new RowStore(home, kind).files(saved.settings())
                    : saved.files(kind).orElseThrow());
    WholeRun.Planner all =
        files -> {
          List<Stage> plan = new ArrayList<>(keeping.values());
          for (Stage stage : planner.plan(files)) {
            plan.add(
                warm.isPresent() && stage.name().matches("(train|fit)-.*")
                    ? new WarmStage(stage, warm.get())
                    : stage);
          }
          return plan;
        };
    return new WholeRun(inputs, Optional.empty(), all, progress)
        .execute(chain, Optional.of(run.id()));
  }

  /**
   * A sentence for each day that looks broken. Each input's newest day is judged, and those that
   * came with it; a day that held an earlier night back does not hold back the next.
   */
  public List<String> brokenDays(RunFolder run) throws IOException {
    List<String> found = new ArrayList<>();
    run.report()
        .days()
        .forEach(
            (input, days) -> {
              LocalDate newest = options.asOf.orElse(days.get(days.size() - 1).date());
              LocalDate judged = seen.getOrDefault(input, new TreeSet<>()).lower(newest);
              found.addAll(
                  new BrokenDays(input, days, saved.settings())
                      .since(judged == null ? LocalDate.MAX : judged, options.asOf));
            });
    return found;
  }
}
