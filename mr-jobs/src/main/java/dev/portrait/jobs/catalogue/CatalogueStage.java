package dev.portrait.jobs.catalogue;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.run.InputCounts;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;

/** Reads a catalogue of products or of ads. Its folder is a {@link Catalogue}. */
public record CatalogueStage(InputFiles files, Settings settings) implements Stage {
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
                job -> CatalogueJob.configure(job, kind),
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
      if (outcome.counters().findCounter(CatalogueJob.Count.TAGGED).getValue() == 0) {
        context.note(
            files.has(Field.CATEGORIES)
                ? "no product has tags, so similar:content compares their categories"
                : "no product has tags or categories, which similar:content compares");
      }
    }
  }
}
