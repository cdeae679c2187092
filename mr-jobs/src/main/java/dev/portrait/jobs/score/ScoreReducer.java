package dev.portrait.jobs.score;

import dev.portrait.jobs.settings.Model;
import dev.portrait.jobs.settings.Settings;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** Pivots and scores each user's events, for every model at once. */
final class ScoreReducer extends EventReducer {
  static final String MODELS = "dev.portrait.score.models";

  /** By the order of {@link Events#DIMENSIONS}; null where no model is wanted. */
  private final @Nullable Pivot[] pivots = new Pivot[Events.DIMENSIONS.length];

  private Activity.Writer activity;

  @Override
  protected void setup(Context context) throws IOException {
    super.setup(context);
    activity = new Activity.Writer(context);
    ScoreRule rule = new Settings(context.getConfiguration()).scoreRule();
    for (String key : context.getConfiguration().getStrings(MODELS)) {
      Model model = Model.named(key);
      pivots[List.of(Events.DIMENSIONS).indexOf(model.field())] = new Pivot(context, model, rule);
    }
  }

  @Override
  void event(Text user, byte[] bytes, int event, int length) {
    activity.event(Events.time(bytes, event));
    int btag = Events.btag(bytes, event);
    int at = event + Events.HEAD;
    for (Pivot pivot : pivots) {
      int idLength = Events.idLength(bytes, at);
      at = Events.idStart(bytes, at);
      if (pivot != null && idLength > 0) {
        pivot.count(bytes, at, idLength, btag);
      }
      at += idLength;
    }
  }

  @Override
  void endUser(Text user) throws IOException {
    activity.endUser(user, pivots);
    for (Pivot pivot : pivots) {
      if (pivot != null) {
        pivot.endUser(user);
      }
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    super.cleanup(context);
    activity.close();
    for (Pivot pivot : pivots) {
      if (pivot != null) {
        pivot.close();
      }
    }
  }
}
