package dev.portrait.jobs.tag;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.day.internal.SourceDays;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.LastDayJob;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.input.Window;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.run.internal.EmptyInput;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.catalogue.Source;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/** The pass over a source, which all of its tags share. See {@link Convention} for a second. */
final class FactJob {
  /** The folder of {@code SequenceFile<Text, Packed>}: each user with the text of every measure. */
  static final String MEASURES = "measures";

  enum Count {
    DUPLICATES,
    OUTSIDE_WINDOW,
    FORGOTTEN,
    REFUNDS,
    NOT_NUMBERS
  }

  private FactJob() {}

  /** Writes into the stage's output. */
  static UserMeasures run(
      StageContext context,
      InputFiles files,
      TagSelection selection,
      Optional<LocalDate> asOf,
      DoubleConsumer progress)
      throws IOException {
    files.notes().forEach(context::note);
    int days = context.settings().get(Keys.WINDOW_DAYS);
    Optional<LocalDate> end =
        days > 0 && asOf.isEmpty() && files.has(Field.TIME)
            ? LastDayJob.run(context, files, fraction -> {})
            : asOf;
    Convention convention =
        switch (selection.source()) {
          case ORDERS -> new OrderFacts.Money(files);
          case VISITS -> new ProductUrls.Choice(context.settings());
          case USERS -> new UserCodes.Ages();
          case BEHAVIOR -> Convention.NONE;
        };
    RowJob rows =
        new RowJob(context, files.kind() == InputKind.ORDERS ? files.withAnonymous() : files);
    RowJob.Outcome outcome =
        pass(context, rows, files, selection, end, convention.guess(), progress);
    String settled = convention.settle(context, outcome.counters());
    if (!settled.equals(convention.guess())) {
      context.folders().delete(context.output());
      outcome = pass(context, rows, files, selection, end, settled, progress);
    }
    report(context, files.kind(), outcome);
    if (selection.source() == Source.VISITS) {
      ScoreFiles.finish(context, Model.VISIT, outcome.counters());
      SourceDays.report(
          context,
          files.kind(),
          rows.days(),
          Window.of(end, days, context.settings().zone()),
          asOf);
    }
    return UserMeasures.of(
        context, selection.source(), new Path(context.output(), MEASURES), selection.places(), end);
  }

  private static RowJob.Outcome pass(
      StageContext context,
      RowJob rows,
      InputFiles files,
      TagSelection selection,
      Optional<LocalDate> end,
      String convention,
      DoubleConsumer progress)
      throws IOException {
    Settings settings = context.settings();
    return rows.run(
        "measure " + files.kind().key(),
        context.output(),
        job -> {
          job.setMapperClass(FactMapper.class);
          job.setMapOutputKeyClass(Text.class);
          job.setMapOutputValueClass(Packed.class);
          job.setReducerClass(FactReducer.class);
          job.setNumReduceTasks(context.engine().reducers(files.textBytes()));
          job.getConfiguration().set(Convention.KEY, convention);
          job.getConfiguration()
              .set(
                  FactMapper.TODAY, end.orElseGet(() -> LocalDate.now(settings.zone())).toString());
          selection.applyTo(job);
          Window.of(end, settings.get(Keys.WINDOW_DAYS), settings.zone()).applyTo(job);
          ForgottenList.applyTo(job, context.run());
        },
        progress);
  }

  private static void report(StageContext context, InputKind kind, RowJob.Outcome outcome) {
    java.util.function.ToLongFunction<Count> count =
        counter -> outcome.counters().findCounter(counter).getValue();
    InputCounts rows =
        outcome
            .rows()
            .with(
                count.applyAsLong(Count.DUPLICATES),
                count.applyAsLong(Count.OUTSIDE_WINDOW),
                count.applyAsLong(Count.FORGOTTEN));
    context.reportInput(kind.key(), rows);
    if (rows.used() == 0 && rows.forgotten() == 0) {
      throw EmptyInput.refusal(
          kind, "no row of --" + kind.key() + " is left to tag: " + why(kind, rows));
    }
    note(
        context,
        "refunds",
        count.applyAsLong(Count.REFUNDS),
        "orders are refunds; they lower sums, and count as no order");
    note(
        context,
        "notNumbers",
        count.applyAsLong(Count.NOT_NUMBERS),
        "values in --"
            + kind.key()
            + " are no plain numbers like 1234.5, and were left out where a tag needs one");
  }

  private static String why(InputKind kind, InputCounts rows) {
    if (rows.ignored() == rows.accepted() && rows.ignored() > 0 && kind != InputKind.BEHAVIOR) {
      return "the mapping's `where` has left out all of them";
    }
    return rows.outsideWindow() == 0 && rows.anonymous() > 0
        ? String.format(
            Locale.ROOT,
            "%,d have no user; if another column has one, name it in portrait.%s.columns",
            rows.anonymous(),
            kind.key())
        : String.format(
            Locale.ROOT,
            "%,d lie outside the window; check --as-of and %s",
            rows.outsideWindow(),
            Keys.WINDOW_DAYS.key());
  }

  private static void note(StageContext context, String key, long count, String what) {
    if (count > 0) {
      context.reportCount(key, count);
      context.note(String.format(Locale.ROOT, "%,d %s", count, what));
    }
  }
}
