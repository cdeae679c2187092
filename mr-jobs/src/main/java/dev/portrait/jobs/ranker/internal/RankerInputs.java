package dev.portrait.jobs.ranker.internal;

import dev.portrait.hbase.history.internal.History;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.settings.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * What a ranker learns from.
 *
 * @param model whose goal it has, and whose factors
 * @param models whose inputs make up a user's history; the model is among them
 * @param catalogue whether the catalogue's products are among its ids
 */
public record RankerInputs(Model model, List<Model> models, boolean catalogue) {
  /** The models that rank products. */
  public static final List<Model> OF_PRODUCTS =
      History.PRODUCT_MODELS.stream().map(Model::named).toList();

  public static RankerInputs alone(Model model) {
    return new RankerInputs(model, List.of(model), false);
  }

  /** In a run that has these models, and perhaps a catalogue of products. */
  public static RankerInputs of(Model model, List<Model> scored, boolean catalogue) {
    return OF_PRODUCTS.contains(model)
        ? new RankerInputs(model, OF_PRODUCTS.stream().filter(scored::contains).toList(), catalogue)
        : alone(model);
  }

  boolean isJoined() {
    return models.size() > 1;
  }

  /** The stages that {@link Histories} reads. */
  List<String> needs() {
    List<String> stages = new ArrayList<>(List.of(model.scoreStage()));
    if (isJoined()) {
      stages.add(HistoryStage.NAME);
    }
    if (catalogue) {
      stages.add(CatalogueStage.nameFor(InputKind.PRODUCTS));
    }
    return stages;
  }
}
