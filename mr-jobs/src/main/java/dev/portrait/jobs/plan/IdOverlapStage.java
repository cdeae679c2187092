package dev.portrait.jobs.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/**
 * Says what share of the ordered products the log and the catalogue know. Where a shop's files name
 * products in different ways, lists would hold ids that its pages cannot show.
 */
record IdOverlapStage(boolean log, boolean catalogue) implements Stage {
  private static final int HARDLY_PERCENT = 20;

  @Override
  public String name() {
    return "id-overlap";
  }

  @Override
  public List<String> needs() {
    List<String> needs = new ArrayList<>(List.of(Model.PURCHASE.scoreStage()));
    if (log) {
      needs.add(Model.ITEM.scoreStage());
    }
    if (catalogue) {
      needs.add(CatalogueStage.nameFor(InputKind.PRODUCTS));
    }
    return needs;
  }

  @Override
  public SortedMap<String, String> recipe() {
    return new TreeMap<>();
  }

  @Override
  public void run(StageContext context) throws IOException {
    RunFolder run = context.run();
    IdTable ordered =
        GuestScores.allItems(context.folders(), ScoreFiles.folder(run, Model.PURCHASE));
    if (ordered.size() == 0) {
      return;
    }
    context.reportCount("ordered", ordered.size());
    if (log && ScoreFiles.has(run.require(Model.ITEM.scoreStage()), Model.ITEM)) {
      BitSet known = new BitSet();
      IdFiles.forEach(
          context.folders(),
          new Path(ScoreFiles.folder(run, Model.ITEM), ScoreFiles.ITEMS),
          (id, from, length) -> mark(known, ordered.indexOf(id, from, length)));
      report(context, "log", "portrait.behavior.columns", ordered, known);
    }
    if (catalogue) {
      BitSet known = new BitSet();
      Catalogue.of(run, InputKind.PRODUCTS)
          .forEach(
              (id, fields) -> {
                byte[] bytes = id.getBytes(UTF_8);
                mark(known, ordered.indexOf(bytes, 0, bytes.length));
              });
      report(context, "catalogue", "portrait.products.columns", ordered, known);
    }
  }

  private static void mark(BitSet known, int product) {
    if (product >= 0) {
      known.set(product);
    }
  }

  private static void report(
      StageContext context, String input, String setting, IdTable ordered, BitSet known) {
    context.reportCount(input, known.cardinality());
    long percent = 100L * known.cardinality() / ordered.size();
    String share =
        String.format(
            Locale.ROOT,
            "the %s knows %,d of the %,d ordered products (%d%%)",
            input,
            known.cardinality(),
            ordered.size(),
            percent);
    context.note(
        percent >= HARDLY_PERCENT
            ? share
            : share
                + ", so their ids hardly meet: it lacks "
                + ordered.id(known.nextClearBit(0))
                + ", for one. If it has these ids in another column, name that in "
                + setting);
  }
}
