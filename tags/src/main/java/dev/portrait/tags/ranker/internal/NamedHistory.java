package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.rank.Ranking;
import java.util.ArrayList;
import java.util.List;

/** A user's history with the names of its ids, as the consumer and the API have it. */
public record NamedHistory(UserHistory history, UserIds ids) {
  public static NamedHistory none() {
    return new NamedHistory(UserHistory.NONE, new UserIds());
  }

  public boolean isEmpty() {
    return history.size() == 0;
  }

  /** The id at a place of the history. */
  public String id(int place) {
    return ids.id(history.item(place));
  }

  /** The scores that are above 0, in no order. */
  public List<Ranking.Scored> scores() {
    List<Ranking.Scored> scores = new ArrayList<>(history.size());
    for (int place = 0; place < history.size(); place++) {
      if (history.score(place) > 0) {
        scores.add(new Ranking.Scored(id(place), history.score(place)));
      }
    }
    return scores;
  }
}
