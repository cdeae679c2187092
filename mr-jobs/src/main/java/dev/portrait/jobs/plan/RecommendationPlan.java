package dev.portrait.jobs.plan;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.ranker.internal.RankerInputs;
import dev.portrait.jobs.ranker.internal.RankerPlan;
import dev.portrait.jobs.ranking.InterestsStage;
import dev.portrait.jobs.ranking.StatisticsStage;
import dev.portrait.jobs.ranking.internal.BoughtTogetherStage;
import dev.portrait.jobs.ranking.internal.MembersStage;
import dev.portrait.jobs.ranking.internal.TrendingStage;
import dev.portrait.jobs.recall.RecallStage;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.BehaviorLog;
import dev.portrait.jobs.score.RatingsStage;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.jobs.similar.SimilarStage;
import dev.portrait.jobs.similar.Similarity;
import dev.portrait.jobs.similar.UserTagsStage;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The stages that make recommendations. */
public final class RecommendationPlan {
  private RecommendationPlan() {}

  static List<Stage> of(Inputs inputs, Optional<UserTagsStage> userTags, boolean ordersAreCounted)
      throws IOException {
    Settings settings = inputs.settings();
    List<Stage> stages = new ArrayList<>(catalogues(inputs));
    List<Model> models = new ArrayList<>();
    Optional<InputFiles> behavior = inputs.files(InputKind.BEHAVIOR);
    if (behavior.isPresent()) {
      stages.add(
          new ScoreStage(Optional.of(new BehaviorLog(behavior.get(), inputs.asOf())), settings));
      models.addAll(ScoreStage.models(settings, behavior.get()::has));
    }
    Optional<InputFiles> ratings = inputs.files(InputKind.RATINGS);
    if (ratings.isPresent()) {
      stages.add(new RatingsStage(new BehaviorLog(ratings.get(), inputs.asOf()), settings));
      models.add(Model.PRODUCT);
    }
    Optional<InputFiles> orders = inputs.files(InputKind.ORDERS);
    if (orders.isPresent()
        && (orders.get().has(Field.PRODUCT)
            || (ordersAreCounted && settings.get(LiveKeys.ENABLED)))) {
      stages.add(
          new BehaviorLog(orders.get(), inputs.asOf()).purchases(settings, !ordersAreCounted));
      if (orders.get().has(Field.PRODUCT)) {
        models.add(Model.PURCHASE);
      }
    }
    boolean products = inputs.files(InputKind.PRODUCTS).isPresent();
    List<RankerInputs> rankers =
        models.stream().map(model -> RankerInputs.of(model, models, products)).toList();
    stages.addAll(RankerPlan.joining(rankers, settings));
    for (RankerInputs ranker : rankers) {
      Model model = ranker.model();
      stages.add(new IfScored(model, new TrainStage(model, settings)));
      RankerPlan.lists(ranker, settings).forEach(stage -> stages.add(new IfScored(model, stage)));
    }
    stages.addAll(items(models, products, userTags, settings));
    stages.addAll(recall(models, inputs.files(InputKind.ADS).isPresent(), settings));
    return stages;
  }

  /** The stage that recalls ads, if a run with these models and perhaps ads allows it. */
  public static List<Stage> recall(List<Model> models, boolean ads, Settings settings) {
    return ads && models.contains(Model.CATE)
        ? List.of(new IfScored(Model.CATE, new RecallStage(models.contains(Model.BRAND), settings)))
        : List.of();
  }

  /** The stages that read the catalogues among these inputs. */
  public static List<Stage> catalogues(Inputs inputs) throws IOException {
    List<Stage> stages = new ArrayList<>();
    for (InputKind kind : List.of(InputKind.ADS, InputKind.PRODUCTS)) {
      inputs
          .files(kind)
          .ifPresent(files -> stages.add(new CatalogueStage(files, inputs.settings())));
    }
    return stages;
  }

  /**
   * The stages that make statistics, rankings and similar items, for a run with these models and
   * perhaps a catalogue of products, on which users may have put tags.
   */
  public static List<Stage> items(
      List<Model> models, boolean products, Optional<UserTagsStage> userTags, Settings settings) {
    List<Stage> stages = new ArrayList<>(forPages(models, settings));
    for (Model model : models) {
      if (settings.hasCooccurrence(model)) {
        stages.add(new IfScored(model, new SimilarStage(model, Similarity.COOCCURRENCE, settings)));
      }
    }
    if (models.contains(Model.PURCHASE)) {
      stages.add(new SimilarStage(Model.PURCHASE, Similarity.ALS, settings));
      if (products || models.contains(Model.ITEM)) {
        stages.add(new IdOverlapStage(models.contains(Model.ITEM), products));
      }
    }
    boolean rated = models.contains(Model.PRODUCT);
    if (rated) {
      stages.add(new StatisticsStage(settings));
      stages.add(new SimilarStage(Model.PRODUCT, Similarity.ALS, settings));
    }
    if (products) {
      userTags.ifPresent(stages::add);
      stages.add(
          new SimilarStage(Model.PRODUCT, Similarity.CONTENT, settings, userTags.isPresent()));
      stages.add(new InterestsStage(rated, settings));
    }
    return stages;
  }

  /** The stages that work from the score stages' side outputs. */
  private static List<Stage> forPages(List<Model> models, Settings settings) {
    List<Stage> stages = new ArrayList<>();
    if (models.stream().anyMatch(model -> model.input() == InputKind.BEHAVIOR)) {
      stages.add(new MembersStage(InputKind.BEHAVIOR, ScoreStage.NAME));
    }
    if (models.contains(Model.PURCHASE)) {
      stages.add(new MembersStage(InputKind.ORDERS, Model.PURCHASE.scoreStage()));
      stages.add(new BoughtTogetherStage(Model.PURCHASE, settings));
    } else if (models.contains(Model.ITEM)) {
      stages.add(new IfScored(Model.ITEM, new BoughtTogetherStage(Model.ITEM, settings)));
    }
    for (Model model : List.of(Model.PURCHASE, Model.ITEM, Model.PRODUCT)) {
      if (models.contains(model)) {
        stages.add(new IfScored(model, new TrendingStage(model, settings)));
      }
    }
    return stages;
  }
}
