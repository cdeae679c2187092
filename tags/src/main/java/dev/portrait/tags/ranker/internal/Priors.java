package dev.portrait.tags.ranker.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What holds in every shop, though its own data may have too few cases to teach it. */
final class Priors {
  /** So many of a disliked id's neighbours fall with it. */
  private static final int DEPTH = 50;

  /** The closest neighbour of one dislike becomes a third as likely. */
  private static final float DISLIKE = 2;

  /** What has just been put in the cart becomes a thousand times as likely. */
  private static final float CART = (float) Math.log(1000);

  private final NeighbourList[] together;
  private final boolean unlearntCarts;

  Priors(SourceModels models, Weights weights) {
    together = models.neighbours.of(ItemNeighbours.Table.TOGETHER);
    unlearntCarts =
        weights.fitted()
            && weights
                    .byFeature()
                    .getOrDefault(Weights.name(HistorySource.NAME, HistorySource.CART), 0f)
                == 0;
  }

  /** Moves the candidates' scores, which are logarithms of odds. */
  void apply(Candidates candidates, float[] scores) {
    lowerNeighboursOfDislikes(candidates, scores);
    if (unlearntCarts) {
      raiseCart(candidates, scores);
    }
  }

  private void lowerNeighboursOfDislikes(Candidates candidates, float[] scores) {
    UserHistory user = candidates.user();
    Map<Integer, Float> closeness = new HashMap<>();
    for (int place = 0; place < user.size(); place++) {
      if (user.rating(place) < 0 && candidates.isKnown(user.item(place))) {
        NeighbourList list = together[user.item(place)];
        for (int entry = Math.min(DEPTH, list.items().length) - 1; entry >= 0; entry--) {
          // The table holds the roots of the similarities.
          float root = list.similarity(entry) / list.similarity(0);
          closeness.merge(list.items()[entry], root * root, Float::sum);
        }
      }
    }
    for (int candidate = 0; !closeness.isEmpty() && candidate < candidates.size(); candidate++) {
      scores[candidate] -=
          (float) Math.log1p(DISLIKE * closeness.getOrDefault(candidates.item(candidate), 0f));
    }
  }

  private static void raiseCart(Candidates candidates, float[] scores) {
    UserHistory user = candidates.user();
    for (int candidate = 0; candidate < candidates.size(); candidate++) {
      int place = candidates.place(candidate);
      if (place >= 0
          && user.count(place, UserHistory.CART) > 0
          && Arrays.stream(user.leftInCart()).anyMatch(left -> left == place)) {
        scores[candidate] +=
            CART * Math.min(1, candidates.recency.get(place, Recency.RECENT_INTENTS));
      }
    }
  }
}
