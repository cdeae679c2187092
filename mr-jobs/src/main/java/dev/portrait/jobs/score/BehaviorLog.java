package dev.portrait.jobs.score;

import com.google.common.math.IntMath;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.day.internal.SourceDays;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.LastDayJob;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.input.internal.KeptPlan;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.internal.EmptyInput;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;

/**
 * A log of behaviour, ratings or order lines, and the part of it that counts: what the dedup and
 * score stages read.
 */
public record BehaviorLog(InputFiles files, Optional<LocalDate> asOf, Holdout holdout) {
  /**
   * The key under which a stage counts the time, in epoch milliseconds, from which events decay.
   */
  static final String END = "endMillis";

  private static final String KIND = "dev.portrait.events.kind";

  public BehaviorLog(InputFiles files, Optional<LocalDate> asOf) {
    this(files, asOf, Holdout.NONE);
  }

  /**
   * The stage that scores these order lines for the {@code purchase} model.
   *
   * @param accounts false where another stage of the run counts the same rows and keeps their
   *     rejects
   */
  public Stage purchases(Settings settings, boolean accounts) {
    return new PurchaseStage(this, settings, accounts);
  }

  /** The input that a job reads; the dedup stage's events are behaviour. */
  static InputKind kind(Configuration conf) {
    return conf.getEnum(KIND, InputKind.BEHAVIOR);
  }

  private boolean decays(Settings settings) {
    return files.kind() == InputKind.BEHAVIOR && settings.get(Keys.HALF_LIFE) > 0;
  }

  SortedMap<String, String> recipe(Settings settings) {
    SortedMap<String, String> recipe = files.recipe();
    recipe.putAll(settings.texts(Keys.DEDUP, Keys.WINDOW_DAYS, Keys.MAX_REJECTED));
    asOf.ifPresent(day -> recipe.put("--as-of", day.toString()));
    if (decays(settings)) {
      recipe.putAll(settings.texts(Keys.HALF_LIFE));
    }
    if (!holdout.equals(Holdout.NONE)) {
      recipe.put("holdout", holdout.toString());
    }
    return recipe;
  }

  /** Groups the events by user into {@code reducer}, which writes the stage's output. */
  Counters shuffle(
      StageContext context, String name, Class<? extends EventReducer> reducer, RowJob.Setup more)
      throws IOException {
    return shuffle(context, name, reducer, more, true);
  }

  /**
   * The same; without {@code accounts}, the rows are left to another stage to count and to judge.
   */
  Counters shuffle(
      StageContext context,
      String name,
      Class<? extends EventReducer> reducer,
      RowJob.Setup more,
      boolean accounts)
      throws IOException {
    if (accounts) {
      files.notes().forEach(context::note);
    }
    int days = context.settings().get(Keys.WINDOW_DAYS);
    boolean findLastDay =
        (days > 0 || decays(context.settings())) && asOf.isEmpty() && files.has(Field.TIME);
    double start = findLastDay ? 0.3 : 0;
    Optional<LocalDate> lastDay =
        findLastDay
            ? LastDayJob.run(context, files, Progress.part(context.progress(), 0, start))
            : asOf;
    if (findLastDay) {
      lastDay.ifPresent(
          day ->
              context.note(
                  "no --as-of was given, so the window ends with the log's last day, " + day));
    }
    Window window = Window.of(lastDay, days, context.settings().zone());
    long end = Math.min(window.to(), holdout.cutMillis());
    RowJob.Setup setup =
        job -> {
          groupByUser(context, job, reducer, window);
          job.getConfiguration()
              .setBoolean(
                  KeptPlan.MERGED,
                  files.isKept()
                      && files.kind() == InputKind.BEHAVIOR
                      && holdout.equals(Holdout.NONE)
                      && AliasFile.productsInUse(job.getConfiguration(), files.kind()).isEmpty());
          job.getConfiguration().setLong(ScoreReducer.NOW, end);
          more.configure(job);
        };
    RowJob rows = rows(context);
    DoubleConsumer progress = Progress.part(context.progress(), start, 1);
    RowJob.Outcome outcome =
        accounts
            ? rows.run(name, context.output(), setup, progress)
            : rows.reread(name, context.output(), setup, progress);
    if (holdout.equals(Holdout.NONE)) {
      SourceDays.report(context, files.kind(), rows.days(), window, asOf);
    }
    if (!accounts) {
      return outcome.counters();
    }
    Counters counters = outcome.counters();
    report(
        context,
        counters,
        outcome
            .rows()
            .with(
                EventCounter.DUPLICATES.in(counters),
                EventCounter.OUTSIDE_WINDOW.in(counters),
                EventCounter.FORGOTTEN.in(counters)),
        lastDay);
    ConsumerStateWriter.noteReading(context, files, window);
    if (lastDay.isPresent()) {
      context.reportCount(END, end);
    }
    return counters;
  }

  /**
   * Writes all the rows into a segment of kept rows, and returns the job for its counts.
   *
   * @param firstNumber that of the first file; files that are kept already keep theirs
   */
  public RowJob keep(StageContext context, Path segment, int firstNumber, int parts)
      throws IOException {
    RowJob rows = rows(context);
    rows.run(
        "keep " + files.kind().key(),
        segment,
        job -> {
          groupByUser(
              context,
              job,
              ScoreReducer.class,
              Window.of(Optional.empty(), 0, context.settings().zone()));
          KeepJob.applyTo(job, firstNumber, parts);
        },
        context.progress());
    return rows;
  }

  private RowJob rows(StageContext context) {
    boolean guestsCount = files.kind() == InputKind.BEHAVIOR || files.kind() == InputKind.ORDERS;
    return new RowJob(context, guestsCount ? files.withAnonymous() : files);
  }

  private void groupByUser(
      StageContext context, Job job, Class<? extends EventReducer> reducer, Window window) {
    job.setMapperClass(EventMapper.class);
    job.getConfiguration().setEnum(KIND, files.kind());
    job.getConfiguration().setLong(EventMapper.INPUT_BYTES, files.textBytes());
    reduceByUser(context, job, reducer, files.textBytes());
    if (files.isKept() && context.settings().get(Keys.REDUCERS).isEmpty()) {
      job.setNumReduceTasks(partsFor(context, files.textBytes()));
    }
    window.applyTo(job);
    holdout.applyTo(job);
  }

  /** Segments have a power of two of parts, so that each reducer needs few of them. */
  public static int partsFor(StageContext context, long textBytes) {
    return IntMath.ceilingPowerOfTwo(context.engine().reducers(textBytes));
  }

  static void reduceByUser(
      StageContext context, Job job, Class<? extends EventReducer> reducer, long bytes) {
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(reducer);
    job.setNumReduceTasks(context.engine().reducers(bytes));
    ForgottenList.applyTo(job, context.run());
  }

  private void report(
      StageContext context, Counters counters, InputCounts rows, Optional<LocalDate> lastDay) {
    context.reportInput(files.kind().key(), rows);
    if (files.kind() == InputKind.BEHAVIOR) {
      for (Btag btag : Btag.values()) {
        context.reportCount(btag.key(), EventCounter.of(btag).in(counters));
      }
    }
    if (rows.absurdTimes() > 0) {
      context.note(
          String.format(
              Locale.ROOT,
              "%,d rows have an absurd time; they count unless a window leaves them out",
              rows.absurdTimes()));
    }
    if (rows.used() == 0 && !holdout.equals(Holdout.NONE)) {
      throw new InputException(
          "the split leaves no row to "
              + (holdout.test() ? "test" : "train")
              + " on; `portrait stats` shows the input's size and times");
    }
    if (rows.used() == 0 && rows.forgotten() == 0) {
      throw EmptyInput.refusal(
          files.kind(),
          String.format(
              Locale.ROOT,
              "no event is left to score: %,d have an ignored action, %,d no user, and %,d lie outside the window%s",
              rows.ignored(),
              rows.anonymous(),
              rows.outsideWindow(),
              lastDay
                  .map(
                      day ->
                          " that ends with "
                              + day
                              + "; check --as-of and "
                              + Keys.WINDOW_DAYS.key())
                  .orElse("")));
    }
  }
}
