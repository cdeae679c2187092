package dev.portrait.console.recommend;

import dev.portrait.console.store.Store;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.live.LiveColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The lists that can be had for one user, each with its reason. A list that is missing is empty.
 */
record UserLists(Store store, String user, Optional<StoredRow> profile) {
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

  /** One list for each interest that the user has named. */
  List<List<Candidate>> interests(String kind) throws IOException {
    List<List<Candidate>> lists = new ArrayList<>();
    for (String interest : new Interests(store.schema()).of(user)) {
      lists.add(
          Candidate.all(
              store.lists().interest(kind, interest),
              Candidate.Source.INTEREST,
              interest,
              "For their interest in " + interest));
    }
    return lists;
  }

  List<Candidate> popular(String kind) throws IOException {
    String ranking = ItemKeys.popular(kind);
    return Candidate.all(
        store.lists().ranking(ranking), Candidate.Source.POPULAR, ranking, "Popular with everyone");
  }
}
