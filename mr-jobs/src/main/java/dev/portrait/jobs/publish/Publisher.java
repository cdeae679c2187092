package dev.portrait.jobs.publish;

import com.google.common.collect.Lists;
import dev.portrait.hbase.AudienceIndex;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.PublishLock;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.SideBySide;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.audience.internal.StoredFacts;
import dev.portrait.hbase.campaign.internal.PersonalColumns;
import dev.portrait.hbase.history.internal.InputDays;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.personal.internal.PersonalStage;
import dev.portrait.jobs.publish.internal.BulkLoad;
import dev.portrait.jobs.publish.internal.OvertakenException;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.RunReport;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.settings.Keys;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * Publishes a run. Nothing in HBase changes until all HFiles are written and the guards have
 * passed; after that, an interrupted publish is finished by doing it again.
 */
public final class Publisher {
  private final Engine engine;
  private final Home home;
  private final Schema schema;
  private final Progress progress;

  public Publisher(Engine engine, Home home, Schema schema, Progress progress) {
    this.engine = engine;
    this.home = home;
    this.schema = schema;
    this.progress = progress;
  }

  /** The run's columns, of which there must be some. */
  public static SortedSet<Column> requireColumns(RunFolder run) throws IOException {
    SortedSet<Column> columns = run.columns();
    if (columns.stream().allMatch(column -> column.table() == TableKind.STATE)) {
      throw new UsageException(
          "run " + run.id() + " has computed no tags yet; run `portrait recommend` first");
    }
    return columns;
  }

  /** Waits for the lock that every writer of batch columns holds. */
  public PublishLock lock(String purpose) throws IOException {
    Duration lease = Duration.ofSeconds(engine.settings().get(Keys.LOCK_SECONDS));
    return PublishLock.acquire(
        schema,
        purpose,
        lease,
        holder -> progress.note("waiting for " + holder + " to finish publishing"));
  }

  /**
   * Replaces the columns that the run computed, and then prunes old runs.
   *
   * @param force go on even if many users would lose tags, or HBase has a later day's
   */
  public void publish(RunFolder run, boolean force) throws IOException {
    publish(run, force, force);
  }

  /** The same for a run that is meant to replace a later day's. */
  public void rollBackTo(RunFolder run, boolean force) throws IOException {
    publish(run, force, true);
  }

  private void publish(RunFolder run, boolean force, boolean anyDay) throws IOException {
    SortedSet<Column> columns = requireColumns(run);
    if (PersonalStage.removesColumns(run, schema)) {
      columns.add(PersonalColumns.COLUMN);
    }
    long started = System.nanoTime();
    try {
      Map<String, Long> counts =
          progress.during(RunReport.PUBLISH, bar -> replace(run, columns, force, anyDay, bar));
      run.markPublished(
          new RunReport.StageSummary(
              Math.round((System.nanoTime() - started) / 1e6) / 1e3, counts));
    } catch (OvertakenException e) {
      run.markOvertaken(e);
      throw e;
    } catch (IOException | RuntimeException e) {
      run.markFailed(e, Map.of());
      throw e;
    }
    Set<String> inUse = new HashSet<>(new PublishLog(schema).sources().values());
    inUse.add(run.id());
    home.prune(engine.settings().get(Keys.KEEP_RUNS), inUse);
  }

  private Map<String, Long> replace(
      RunFolder run, SortedSet<Column> columns, boolean force, boolean anyDay, DoubleConsumer bar)
      throws IOException {
    Map<TableKind, List<Column>> byTable =
        columns.stream()
            .collect(Collectors.groupingBy(Column::table, TreeMap::new, Collectors.toList()));
    createTables(run, byTable.keySet());
    PublishLog log = new PublishLog(schema);
    try (PublishLock lock = lock("run " + run.id())) {
      Map<Column, String> sources = log.sources();
      if (!force) {
        refuseDemoOverRealData(run, sources.values());
      }
      RunDays days = new RunDays(run, LocalDate.now(engine.settings().zone()));
      if (!anyDay) {
        days.refuseIfOlder(log, progress);
      }
      boolean replacesDemo =
          columns.stream()
              .filter(sources::containsKey)
              .map(sources::get)
              .allMatch(source -> source.startsWith(Home.DEMO_PREFIX));
      Optional<DemoRemoval> demo = DemoRemoval.before(run, home, schema);
      Path attempt = run.newAttempt(RunReport.PUBLISH);
      List<HFileJob.Outcome> outcomes =
          writeHFiles(run, byTable.values(), lock, attempt, Progress.part(bar, 0.1, 0.8));
      Map<String, Long> counts = new LinkedHashMap<>();
      for (HFileJob.Outcome outcome : outcomes) {
        if (!force && !replacesDemo && outcome.table() == TableKind.PROFILE) {
          refuseGreatLoss(run, outcome, demo.isPresent() ? outcome.demoUsersLeaving() : 0);
        }
        counts.put(outcome.table().key() + ".rows", outcome.rows());
        counts.put(outcome.table().key() + ".rowsLosingColumns", outcome.rowsLosing());
      }
      lock.confirm();
      long profiles = counts.getOrDefault("profile.rows", 0L);
      TagPublisher tags = new TagPublisher(engine, home, schema, run);
      log.begin(run.id(), profiles);
      new AudienceIndex(schema).suspend();
      SideBySide.map(outcomes, this::load);
      lock.confirm();
      tags.describe();
      if (demo.isPresent()) {
        demo.get().apply();
        progress.note(DemoRemoval.NOTE);
      }
      Optional<Long> catalogueTime = CatalogueStage.timeOf(run);
      if (catalogueTime.isPresent()) {
        log.recordCatalogueTime(catalogueTime.get());
      }
      for (StageRecord stage : run.finished()) {
        InputDays.write(schema, Lists.transform(stage.columns(), Column::parse), stage.counts());
      }
      log.recordDays(columns, days.byColumn());
      log.finish(run.id(), columns, lock.timestamp());
      tags.index(profiles, lock, attempt, Progress.part(bar, 0.9, 1));
      StoredFacts.audiences(schema, Clock.system(engine.settings().zone()))
          .recordSizes(run.id(), progress::note);
      return counts;
    }
  }

  private List<HFileJob.Outcome> writeHFiles(
      RunFolder run,
      Collection<List<Column>> tables,
      PublishLock lock,
      Path attempt,
      DoubleConsumer bar)
      throws IOException {
    Map<TableKind, Double> done = new ConcurrentHashMap<>();
    return SideBySide.map(
            tables,
            columns -> {
              TableKind table = columns.get(0).table();
              DoubleConsumer share =
                  fraction -> {
                    done.put(table, fraction);
                    bar.accept(
                        done.values().stream().mapToDouble(Double::doubleValue).sum()
                            / tables.size());
                  };
              return HFileJob.run(
                  engine,
                  run,
                  schema,
                  columns,
                  lock.timestamp(),
                  new Path(attempt, table.key()),
                  share);
            })
        .stream()
        .sorted(Comparator.comparing(HFileJob.Outcome::table))
        .toList();
  }

  /** In parallel, because each creation is a second of waiting for the master. */
  private void createTables(RunFolder run, Set<TableKind> tables) throws IOException {
    int rowsPerRegion = engine.settings().get(Keys.ROWS_PER_REGION);
    SideBySide.map(
        Stream.concat(tables.stream(), Stream.of(TableKind.META)).toList(),
        table -> {
          schema.create(
              table, schema.exists(table) ? List.of() : SplitKeys.of(run, table, rowsPerRegion));
          return table;
        });
  }

  private static void refuseDemoOverRealData(RunFolder run, Collection<String> sources) {
    if (run.id().startsWith(Home.DEMO_PREFIX)
        && !sources.stream().allMatch(source -> source.startsWith(Home.DEMO_PREFIX))) {
      throw new UsageException(
          "this HBase holds real profiles, which the demo would replace; give it another --home or portrait.hbase.namespace");
    }
  }

  /** Leaves {@code exempt} users, who are meant to go, out of both numbers. */
  private void refuseGreatLoss(RunFolder run, HFileJob.Outcome outcome, long exempt)
      throws StoreException {
    long losing = outcome.rowsLosing() - exempt;
    long before = outcome.rowsBefore() - exempt;
    if (losing * 100.0 > engine.settings().get(Keys.MAX_LOSS) * before) {
      throw new StoreException(
          String.format(
              Locale.ROOT,
              "run %s would take tags from %,d of %,d users, so nothing was published; if the input is complete, repeat the command with --force",
              run.id(),
              losing,
              before));
    }
  }

  /** Returns whether there was anything to load. */
  private boolean load(HFileJob.Outcome outcome) throws IOException {
    if (outcome.rows() + outcome.rowsLosing() == 0) {
      return false;
    }
    BulkLoad.into(schema.connection(), schema.name(outcome.table()), outcome.hfiles());
    return true;
  }
}
