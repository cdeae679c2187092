package dev.portrait.console.recommend;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.portrait.tags.rank.Ranking;
import java.util.List;
import java.util.Locale;

/** An id that some list proposes. Its score is on the scale of that list. */
public record Candidate(String id, double score, Origin origin) {
  /** The kinds of list. */
  public enum Source {
    REALTIME,
    OFFLINE,
    CONTENT,
    INTEREST,
    POPULAR;

    @JsonValue
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Why an id is proposed.
   *
   * @param from the column, ranking, product, category or interest that gave it
   * @param reason the same for people
   */
  public record Origin(Source source, String from, String reason) {}

  static List<Candidate> all(List<Ranking.Scored> list, Source source, String from, String reason) {
    Origin origin = new Origin(source, from, reason);
    return list.stream().map(entry -> new Candidate(entry.id(), entry.score(), origin)).toList();
  }
}
