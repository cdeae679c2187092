package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.jobs.score.internal.LogOutputs;
import dev.portrait.jobs.score.internal.OrderMoney;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.score.Decay;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Pivots and scores each user's interactions, for every model in one pass, and writes their
 * history.
 */
final class ScoreReducer extends EventReducer {
  static final String MODELS = "dev.portrait.score.models";

  /** The time from which events decay, in epoch milliseconds. */
  static final String NOW = "dev.portrait.score.now";

  /** A model is given up once a task has met more ids than this. */
  static final String MOST_IDS = "dev.portrait.score.most-ids";

  /** The group of counters, by model, of the tasks that have given it up. */
  static final String TOO_MANY_IDS = "Portrait models with too many ids";

  private Decay decay;

  /** By the order of {@link Events#DIMENSIONS}; null where no model is wanted. */
  private final @Nullable Pivot[] pivots = new Pivot[Events.DIMENSIONS.length];

  /** The same for guests' purchases; all null until the first. */
  private final @Nullable Pivot[] guests = new Pivot[pivots.length];

  private Context context;
  private Settings settings;
  private final Model[] models = new Model[pivots.length];
  private final int[] places = new int[pivots.length];

  /** What only one kind of input has; null for the others. */
  private Activity.@Nullable Writer activity;

  private @Nullable OrderLines orders;
  private @Nullable LatestRatings ratings;
  private ConsumerStateWriter state;

  /** Null in an evaluation, which publishes nothing. */
  private @Nullable LogOutputs outputs;

  private long earliest;
  private long latest;
  private long mostIds;

  @Override
  protected void setup(Context context) throws IOException {
    super.setup(context);
    settings = new Settings(context.getConfiguration());
    InputKind kind = BehaviorLog.kind(context.getConfiguration());
    activity = kind == InputKind.BEHAVIOR ? new Activity.Writer(context) : null;
    orders = kind == InputKind.ORDERS ? new OrderLines(context.getConfiguration()) : null;
    ratings = kind == InputKind.RATINGS ? new LatestRatings(context) : null;
    state = new ConsumerStateWriter(context, settings);
    ReadOptions options = settings.readOptions(kind);
    earliest = options.earliest();
    latest = options.latest();
    mostIds = context.getConfiguration().getLong(MOST_IDS, Long.MAX_VALUE);
    this.context = context;
    long now = context.getConfiguration().getLong(NOW, Long.MAX_VALUE);
    // A log without one plausible time has no last day to count from.
    decay =
        new Decay(
            now == Long.MAX_VALUE || kind != InputKind.BEHAVIOR ? 0 : settings.get(Keys.HALF_LIFE),
            now);

    for (String key : context.getConfiguration().getTrimmedStrings(MODELS)) {
      int dimension = Timeline.dimension(key);
      models[dimension] = Model.named(key);
      pivots[dimension] = new Pivot(context, models[dimension], settings, state);
    }
    if (!Holdout.appliesTo(context.getConfiguration())) {
      outputs = new LogOutputs(context, kind, pivots[Timeline.PRODUCT] != null);
    }
  }

  /** An order line or a rating counts only once the user's others are known. */
  @Override
  void event(Text user, byte[] bytes, int event, int length) throws IOException {
    if (orders != null) {
      orders.add(bytes, event, length);
    } else if (ratings != null) {
      ratings.add(bytes, event, length);
    } else {
      int btag = EventCodec.btag(bytes, event);
      if (activity != null && !GuestScores.isGuest(user)) {
        activity.event(EventCodec.time(bytes, event), btag);
        state.event(bytes, event, length);
      }
      count(user, bytes, event, btag, null);
    }
  }

  private void count(Text user, byte[] bytes, int event, int type, Timeline.@Nullable Details line)
      throws IOException {
    long millis = EventCodec.time(bytes, event);
    boolean trusted = millis >= earliest && millis <= latest;
    boolean guest = GuestScores.isGuest(user);
    if (line != null) {
      sold(millis, line.value());
    }
    boolean bought = type == UserHistory.BUY || type == Timeline.ORDER;
    if (outputs != null && type != Timeline.RETURN) {
      outputs.event(bytes, event, bought, trusted, line == null ? "" : line.order());
    }
    if (guest && !bought) {
      return;
    }
    double weight = decay.weight(millis);
    int at = event + EventCodec.HEAD;
    for (int dimension = 0; dimension < places.length; dimension++) {
      Pivot pivot = guest ? guests(dimension) : pivots[dimension];
      int idLength = EventCodec.idLength(bytes, at);
      at = EventCodec.idStart(bytes, at);
      places[dimension] = -1;
      if (pivot != null && idLength > 0) {
        places[dimension] = pivot.place(bytes, at, idLength);
        if (type == UserHistory.RATING) {
          pivot.rate(places[dimension], Rating.asScore(Events.score(bytes, event)));
        } else if (type != Timeline.RETURN) {
          pivot.count(places[dimension], bought ? UserHistory.BUY : type, weight);
        }
      }
      at += idLength;
    }
    if (trusted && !guest) {
      state.step(millis, type, places, line);
    }
  }

  private @Nullable Pivot guests(int dimension) throws IOException {
    if (pivots[dimension] != null && guests[dimension] == null) {
      guests[dimension] = Pivot.ofGuests(context, models[dimension], settings, state);
    }
    return guests[dimension];
  }

  @Override
  void endUser(Text user) throws IOException {
    if (orders != null) {
      orders.endUser((event, type, line) -> count(user, event, 0, type, line));
    } else if (ratings != null) {
      ratings.endUser(
          user, state.cells(), event -> count(user, event, 0, UserHistory.RATING, null));
    }
    if (outputs != null) {
      outputs.endUser();
    }
    if (GuestScores.isGuest(user)) {
      for (Pivot pivot : guests) {
        if (pivot != null) {
          pivot.endUser(user);
        }
      }
      return;
    }
    if (activity != null) {
      activity.endUser(user, pivots);
    }
    for (int dimension = 0; dimension < pivots.length; dimension++) {
      Pivot pivot = pivots[dimension];
      if (pivot != null) {
        pivot.endUser(user);
        if (pivot.ids() > mostIds) {
          context.getCounter(TOO_MANY_IDS, Events.DIMENSIONS[dimension].key()).increment(1);
          pivot.close();
          pivots[dimension] = null;
        }
      }
    }
    state.endUser(user);
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    super.cleanup(context);
    if (orders != null) {
      OrderMoney.write(context, orders.counts());
    }
    for (Closeable output : Arrays.asList(activity, orders, ratings, state, outputs)) {
      if (output != null) {
        output.close();
      }
    }
    for (Pivot[] all : List.of(pivots, guests)) {
      for (Pivot pivot : all) {
        if (pivot != null) {
          pivot.close();
        }
      }
    }
  }
}
