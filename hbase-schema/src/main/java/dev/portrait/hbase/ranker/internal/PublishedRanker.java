package dev.portrait.hbase.ranker.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.LiveStore;
import dev.portrait.hbase.live.ModelCells;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.hbase.live.internal.TimelineCodec;
import dev.portrait.tags.live.FoldIn;
import dev.portrait.tags.live.Preferences;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.ranker.internal.LiveRanker;
import dev.portrait.tags.ranker.internal.SourceModels;
import dev.portrait.tags.ranker.internal.Steps;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Loads a model's ranker from the state table, and gives it users as that table has them. */
public final class PublishedRanker {
  /** An event from further ahead than this has a wrong clock, and counts without its time. */
  private static final Duration CLOCK_SKEW = Duration.ofDays(1);

  private static final long[] NO_COUNTS = new long[Event.BTAGS.size()];

  private PublishedRanker() {}

  /** Takes the run that each column comes from. */
  public static Optional<LiveRanker> load(Schema schema, String model, Map<Column, String> sources)
      throws IOException {
    Optional<ModelCells.Published> als =
        sources.containsKey(RankerColumns.ranker(model))
            ? ModelCells.read(schema, model)
            : Optional.empty();
    if (als.isEmpty()) {
      return Optional.empty();
    }
    ModelCells.Published found = als.get();
    return load(
        schema, model, sources, found, new FoldIn(found.ids(), found.items(), found.objective()));
  }

  /** Empty unless the run that made the users' cells has made a ranker too. */
  public static Optional<LiveRanker> load(
      Schema schema,
      String model,
      Map<Column, String> sources,
      ModelCells.Published als,
      FoldIn foldIn)
      throws IOException {
    if (!Objects.equals(
        sources.get(RankerColumns.ranker(model)), sources.get(Columns.top(model)))) {
      return Optional.empty();
    }
    return StoredRanker.read(schema, model, als.ids().size())
        .map(
            stored ->
                new LiveRanker(
                    als.ids(),
                    foldIn::indexOf,
                    new SourceModels(
                        stored.settings().span(), stored.neighbours(), als.items(), foldIn),
                    stored.settings()));
  }

  /** The events since the batch that count for a model. Orders have none. */
  public static List<Event.Behavior> fresh(LiveStore.History history, String model) {
    return RankerColumns.LIVE_MODELS.contains(model)
        ? history.fresh().stream().filter(event -> !event.id(model).isEmpty()).toList()
        : List.of();
  }

  /** The batch's counts with those events. */
  public static Preferences preferences(LiveStore.History history, String model, ScoreRule rule) {
    Preferences preferences = new Preferences(rule);
    history.countsInto(model, preferences);
    for (Event.Behavior event : fresh(history, model)) {
      preferences.addEvent(event.id(model), Event.BTAGS.indexOf(event.btag()));
    }
    return preferences;
  }

  /** A request with a user's {@link #preferences} and their times. */
  public static LiveRanker.Request request(
      LiveRanker ranker, LiveStore.History history, String model, Preferences preferences)
      throws IOException {
    LiveRanker.Request request = ranker.request();
    preferences.forEach(request::addId);
    Column timeline = TimelineCodec.column(model);
    byte[] cell = history.batch().getValue(timeline.familyBytes(), timeline.qualifierBytes());
    request.addSteps(cell == null ? Steps.NONE : TimelineCodec.decode(cell, 0));
    long latest = System.currentTimeMillis() + CLOCK_SKEW.toMillis();
    for (Event.Behavior event : fresh(history, model)) {
      if (event.timeMillis() < latest) {
        request.addEvent(
            event.id(model),
            Event.BTAGS.indexOf(event.btag()),
            Math.floorDiv(event.timeMillis(), 1000));
      }
    }
    return request;
  }

  /** A request with a user's latest rating of each product. */
  public static LiveRanker.Request request(LiveRanker ranker, UserRatings ratings) {
    LiveRanker.Request request = ranker.request();
    for (Rating rating : ratings.latest()) {
      request.addId(rating.product(), NO_COUNTS, Rating.asScore((float) rating.score()));
    }
    return request;
  }
}
