package dev.portrait.console.recommend;

import dev.portrait.console.internal.filter.CategoryIndex;
import dev.portrait.console.store.Store;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.tags.rank.Ranking;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The lists that can be had for one user, each with its reason. A list that is missing is empty.
 */
record UserLists(
    Store store, String user, Optional<StoredRow> profile, Optional<CategoryIndex> shelves) {
  static final String GOES_WITH_HISTORY = "Often goes with what they have chosen";

  List<Candidate> offline(Column column, String reason) {
    return stored(column, Candidate.Source.OFFLINE, reason);
  }

  /** Also empty if a publish has overtaken it. */
  List<Candidate> realtime(Column column, String reason) {
    return profile.isPresent() && LiveColumns.isStale(profile.get(), column)
        ? List.of()
        : stored(column, Candidate.Source.REALTIME, reason);
  }

  private List<Candidate> stored(Column column, Candidate.Source source, String reason) {
    return Candidate.all(
        profile.map(row -> row.list(column)).orElse(List.of()), source, column.name(), reason);
  }

  /**
   * The ranker's list: the consumer's if it is fresh, else the batch's. Empty without the ranker.
   */
  List<Candidate> ranked(String model) {
    List<Candidate> live = explained(RankerColumns.liveNext(model), Candidate.Source.REALTIME);
    return live.isEmpty() ? explained(Columns.next(model), Candidate.Source.OFFLINE) : live;
  }

  private List<Candidate> explained(Column column, Candidate.Source source) {
    if (profile.isEmpty() || LiveColumns.isStale(profile.get(), column)) {
      return List.of();
    }
    return explained(
        profile.get().list(column),
        ListCell.split(profile.get().value(RankerColumns.reasons(column)).orElse("")),
        source,
        column.name());
  }

  /** A ranker's list, with the source of candidates that lifted each entry. */
  static List<Candidate> explained(
      List<Ranking.Scored> list, List<String> reasons, Candidate.Source source, String from) {
    return IntStream.range(0, Math.min(list.size(), reasons.size()))
        .mapToObj(
            place ->
                new Candidate(
                    list.get(place).id(),
                    list.get(place).score(),
                    new Candidate.Origin(source, from, inWords(reasons.get(place)))))
        .toList();
  }

  private static String inWords(String source) {
    return switch (source) {
      case "history" -> "They are likely to come back to it";
      case "neighbours" -> GOES_WITH_HISTORY;
      case "als" -> "Users with a similar history like it";
      case "content" -> "New, and like what they have chosen";
      case "popular" -> "Popular with everyone lately";
      default -> "Proposed by " + source;
    };
  }

  /** One list for each interest that the user has named. */
  List<List<Candidate>> interests(String kind) throws IOException {
    List<List<Candidate>> lists = new ArrayList<>();
    for (String interest :
        user.isEmpty() ? List.<String>of() : new Interests(store.schema()).of(user)) {
      List<Ranking.Scored> list = new ArrayList<>();
      if (!kind.equals(ItemKeys.PRODUCT) && shelves.isPresent()) {
        list.addAll(shelves.get().forInterest(store.schema(), store.lists(), kind, interest));
      }
      list.addAll(0, store.lists().interest(kind, interest));
      lists.add(
          Candidate.all(
              list, Candidate.Source.INTEREST, interest, "For their interest in " + interest));
    }
    return lists;
  }

  List<Candidate> popular(String kind) throws IOException {
    return popular(kind, store.lists().ranking(ItemKeys.popular(kind)));
  }

  static List<Candidate> popular(String kind, List<Ranking.Scored> list) {
    return Candidate.all(
        list, Candidate.Source.POPULAR, ItemKeys.popular(kind), "Popular with everyone");
  }
}
