package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.jobs.score.internal.LogOutputs;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.score.Decay;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** Pivots and scores each user's events, for every model in one pass. */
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
  private Activity.Writer activity;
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
    activity = new Activity.Writer(context);
    state = new ConsumerStateWriter(context, settings);
    ReadOptions options = settings.readOptions(InputKind.BEHAVIOR);
    earliest = options.earliest();
    latest = options.latest();
    mostIds = context.getConfiguration().getLong(MOST_IDS, Long.MAX_VALUE);
    this.context = context;
    long now = context.getConfiguration().getLong(NOW, Long.MAX_VALUE);
    // A log without one plausible time has no last day to count from.
    decay = new Decay(now == Long.MAX_VALUE ? 0 : settings.get(Keys.HALF_LIFE), now);

    for (String key : context.getConfiguration().getStrings(MODELS)) {
      Model model = Model.named(key);
      pivots[List.of(Events.DIMENSIONS).indexOf(model.field())] =
          new Pivot(context, model, settings, state);
    }
    if (!Holdout.appliesTo(context.getConfiguration())) {
      outputs =
          new LogOutputs(context, pivots[List.of(Events.DIMENSIONS).indexOf(Field.ITEM)] != null);
    }
  }

  @Override
  void event(Text user, byte[] bytes, int event, int length) throws IOException {
    long millis = EventCodec.time(bytes, event);
    int btag = EventCodec.btag(bytes, event);
    boolean guest = GuestScores.isGuest(user);
    if (guest) {
      openGuests();
    } else {
      activity.event(millis, btag);
      state.event(bytes, event, length);
    }
    long trusted = millis >= earliest && millis <= latest ? millis : Events.NO_TIME;
    if (outputs != null) {
      outputs.event(bytes, event, trusted != Events.NO_TIME);
    }
    double weight = decay.weight(millis);
    int at = event + EventCodec.HEAD;
    for (Pivot pivot : guest ? guests : pivots) {
      int idLength = EventCodec.idLength(bytes, at);
      at = EventCodec.idStart(bytes, at);
      if (pivot != null && idLength > 0) {
        pivot.count(bytes, at, idLength, btag, weight, trusted);
      }
      at += idLength;
    }
  }

  private void openGuests() throws IOException {
    for (int dimension = 0; dimension < pivots.length; dimension++) {
      if (pivots[dimension] != null && guests[dimension] == null) {
        guests[dimension] =
            Pivot.ofGuests(
                context, Model.named(Events.DIMENSIONS[dimension].key()), settings, state);
      }
    }
  }

  @Override
  void endUser(Text user) throws IOException {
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
    activity.endUser(user, pivots);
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
    activity.close();
    state.close();
    if (outputs != null) {
      outputs.close();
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
