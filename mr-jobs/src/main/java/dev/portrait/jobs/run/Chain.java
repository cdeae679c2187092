package dev.portrait.jobs.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.SideBySide;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * A DAG scheduler, which brings a run up to date: does each stage that is missing or stale, in
 * parallel where it can.
 */
public final class Chain {
  private final Engine engine;
  private final Home home;
  private final Progress progress;

  /** The fingerprints of the stages that this chain has done itself. */
  private final Set<String> done = ConcurrentHashMap.newKeySet();

  public Chain(Engine engine, Home home, Progress progress) {
    this.engine = engine;
    this.home = home;
    this.progress = progress;
  }

  /**
   * The run for a whole plan: the named one; else the latest, if it is unpublished and has a stage
   * that the plan can use; else a new one. Stages that the plan lacks are dropped from it.
   */
  public RunFolder runFor(List<Stage> plan, Optional<String> id) throws IOException {
    Optional<RunFolder> found = id.isPresent() ? home.find(id.get()) : home.latest();
    if (found.isEmpty()
        || (id.isEmpty()
            && (found.get().isPublished() || stale(found.get(), plan).size() == plan.size()))) {
      return home.create(id.isPresent() ? id.get() : home.newId(""));
    }
    RunFolder run = found.get();
    Set<String> planned = plan.stream().map(Stage::name).collect(Collectors.toSet());
    for (StageRecord stage : run.finished()) {
      if (!planned.contains(stage.name())) {
        requireUnpublished(run);
        run.discard(stage.name());
      }
    }
    return run;
  }

  /** The named run; else the latest, if it is unpublished; else a new one. */
  public RunFolder unpublishedRun(Optional<String> id) throws IOException {
    Optional<RunFolder> found = id.isPresent() ? home.find(id.get()) : home.latest();
    return found.isPresent()
            && (id.isPresent()
                || !(found.get().isPublished() || found.get().id().startsWith(Home.DEMO_PREFIX)))
        ? found.get()
        : home.create(id.isPresent() ? id.get() : home.newId(""));
  }

  /**
   * The run for some stages of a plan: the named one, or the latest. If the latest is published and
   * would change, a new run takes its place, with copies of its stages where these build on them.
   */
  public RunFolder runForPart(List<Stage> stages, Optional<String> id) throws IOException {
    try (HomeLock choosing = HomeLock.named(home, List.of("choice"), progress)) {
      boolean first = stages.stream().allMatch(stage -> stage.needs().isEmpty());
      if (first && (id.isPresent() ? home.find(id.get()) : home.latest()).isEmpty()) {
        return home.create(id.isPresent() ? id.get() : home.newId(""));
      }
      RunFolder run = home.require(id);
      if (first && id.isEmpty() && run.id().startsWith(Home.DEMO_PREFIX)) {
        return home.create(home.newId(""));
      }
      if (id.isPresent() || !run.isPublished() || (!first && stale(run, stages).isEmpty())) {
        return run;
      }
      RunFolder next =
          home.create(
              home.newId(!first && run.id().startsWith(Home.DEMO_PREFIX) ? Home.DEMO_PREFIX : ""));
      if (!first) {
        progress.note(
            "run "
                + run.id()
                + " is published and stays as it is; going on in a copy, "
                + next.id());
        next.adopt(run);
      }
      return next;
    }
  }

  /** Runs the stale stages of a plan, which lists each stage after those that it needs. */
  public void execute(RunFolder run, List<Stage> plan) throws IOException {
    Map<String, String> stale = stale(run, plan);
    for (Stage stage : plan) {
      if (stale.containsKey(stage.name())) {
        requireUnpublished(run);
        run.discard(stage.name());
      } else if (!done.contains(run.require(stage.name()).fingerprint())) {
        progress.note(
            String.format(Locale.ROOT, "%-28s already done in run %s", stage.name(), run.id()));
      }
    }
    if (!run.isPublished()) {
      run.refreshReport(engine.settings());
    }
    Map<String, InputCounts> readSoFar = new ConcurrentHashMap<>();
    try {
      runAll(
          run,
          new ArrayList<>(plan.stream().filter(stage -> stale.containsKey(stage.name())).toList()),
          stale,
          readSoFar);
    } catch (IOException | RuntimeException | Error e) {
      run.markFailed(e, readSoFar);
      throw e;
    }
  }

  private void runAll(
      RunFolder run,
      List<Stage> waiting,
      Map<String, String> fingerprints,
      Map<String, InputCounts> readSoFar)
      throws IOException {
    Set<String> unfinished = new HashSet<>(fingerprints.keySet());
    try (SideBySide<String> running = new SideBySide<>()) {
      while (!unfinished.isEmpty()) {
        for (Iterator<Stage> candidates = waiting.iterator(); candidates.hasNext(); ) {
          Stage stage = candidates.next();
          if (Collections.disjoint(stage.needs(), unfinished)) {
            candidates.remove();
            String fingerprint = requireNonNull(fingerprints.get(stage.name()));
            running.start(() -> runOne(run, stage, fingerprint, readSoFar));
          }
        }
        unfinished.remove(running.next());
      }
    }
  }

  private String runOne(
      RunFolder run, Stage stage, String fingerprint, Map<String, InputCounts> readSoFar)
      throws IOException {
    Path attempt = run.newAttempt(stage.name());
    return progress.during(
        stage.name(),
        bar -> {
          StageContext context = new StageContext(engine, run, attempt, progress, bar);
          try {
            stage.run(context);
          } finally {
            readSoFar.putAll(context.inputs());
          }
          run.commit(context.output(), context.record(stage, fingerprint));
          done.add(fingerprint);
          run.refreshReport(engine.settings());
          run.folders().delete(attempt);
          return stage.name();
        });
  }

  /** The new fingerprint of each stage that has not finished with that very fingerprint. */
  private static Map<String, String> stale(RunFolder run, List<Stage> plan) throws IOException {
    Map<String, String> planned = new HashMap<>();
    Map<String, String> stale = new HashMap<>();
    for (Stage stage : plan) {
      List<String> upstream = new ArrayList<>();
      for (String need : stage.needs()) {
        upstream.add(
            planned.containsKey(need) ? planned.get(need) : run.require(need).fingerprint());
      }
      String fingerprint =
          UUID.nameUUIDFromBytes(
                  Json.line(List.of(Json.FORMAT, stage.name(), stage.recipe(), upstream))
                      .getBytes(UTF_8))
              .toString();
      planned.put(stage.name(), fingerprint);
      boolean current =
          run.finished(stage.name())
              .filter(record -> record.fingerprint().equals(fingerprint))
              .isPresent();
      if (!current || !Collections.disjoint(stage.needs(), stale.keySet())) {
        stale.put(stage.name(), fingerprint);
      }
    }
    return stale;
  }

  private static void requireUnpublished(RunFolder run) throws IOException {
    if (run.isPublished()) {
      throw new UsageException(
          "run "
              + run.id()
              + " was published with other inputs or settings, and is kept for rollback; name another --run");
    }
  }
}
