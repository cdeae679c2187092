package dev.portrait.jobs.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.hadoop.fs.Path;

/** Reads a catalogue of products or of ads. Its folder is a {@link Catalogue}. */
public record CatalogueStage(InputFiles files, Settings settings) implements Stage {
  private static final String WRITTEN = "written";

  /** When the file of a run's products was written, in epoch milliseconds; empty if it has none. */
  public static Optional<Long> timeOf(RunFolder run) throws IOException {
    String name = nameFor(InputKind.PRODUCTS);
    if (run.finished(name).isEmpty()) {
      return Optional.empty();
    }
    Path file = new Path(run.stage(name), WRITTEN);
    return Optional.of(
        run.folders().exists(file)
            ? Long.parseLong(new String(run.folders().read(file), UTF_8))
            : 0);
  }

  private DecimalMark decimalMark() {
    return DecimalMark.valueOf(
        files
            .readSettings()
            .getOrDefault("portrait.products.decimal", "auto")
            .strip()
            .toUpperCase(Locale.ROOT));
  }

  public static String nameFor(InputKind kind) {
    return "catalogue-" + kind.key();
  }

  @Override
  public String name() {
    return nameFor(files.kind());
  }

  @Override
  public List<String> needs() {
    return List.of();
  }

  @Override
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = files.recipe();
    recipe.putAll(settings.texts(Keys.MAX_REJECTED, Keys.RANKING_N));
    if (files.kind() == InputKind.PRODUCTS) {
      // A stage that an earlier release finished has no attributes.
      recipe.put("attributes", "1");
    }
    return recipe;
  }

  @Override
  public void run(StageContext context) throws IOException {
    files.notes().forEach(context::note);
    InputKind kind = files.kind();
    RowJob.Outcome outcome =
        new RowJob(context, files)
            .run(
                name(),
                context.output(),
                job -> CatalogueJob.configure(job, kind, decimalMark()),
                context.progress());
    long conflicts = outcome.counters().findCounter(CatalogueJob.Count.CONFLICTS).getValue();
    InputCounts rows =
        outcome
            .rows()
            .with(outcome.counters().findCounter(CatalogueJob.Count.DUPLICATES).getValue(), 0, 0);
    context.reportInput(kind.key(), rows);
    context.reportCount(Catalogue.SIZE, rows.used());
    if (conflicts > 0) {
      context.note(
          String.format(
              Locale.ROOT,
              "%,d %s have rows that differ; the fullest row of each is kept, and the others count as duplicates",
              conflicts,
              kind.key()));
    }
    if (kind == InputKind.ADS) {
      context.reportColumn(CatalogueJob.ADS_IN_CATEGORY);
      context.reportColumn(CatalogueJob.AD_IDS);
      context.reportColumn(ItemColumns.AD_BRANDS);
      CellFiles.claimList(context, CatalogueJob.SOME_ADS);
    } else {
      Catalogue.details(kind).forEach(field -> context.reportColumn(Columns.info(field.key())));
      ItemColumns.OWN_COLUMNS.forEach(name -> context.reportColumn(Columns.info(name)));
      context.reportColumn(ItemColumns.ATTRIBUTES);
      ProductAttributes.note(context, files, outcome.counters());
      // A file from a machine whose clock is ahead must not overrule changes that are yet to come.
      long written =
          Math.min(
              System.currentTimeMillis(),
              files.files().stream().mapToLong(InputFiles.Entry::modified).max().orElse(0));
      context
          .folders()
          .replace(
              new Path(context.output(), WRITTEN),
              out -> out.write(String.valueOf(written).getBytes(UTF_8)));
      if (outcome.counters().findCounter(CatalogueJob.Count.TAGGED).getValue() == 0) {
        context.note(
            files.has(Field.CATEGORIES)
                ? "no product has tags, so similar:content compares their categories"
                : "no product has tags or categories, which similar:content compares");
      }
    }
  }
}
