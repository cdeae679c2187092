package dev.portrait.console.recommend;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A filter on one user's list, with the lists that are made on request to fill it. Each has only
 * allowed ids, and fewer than {@code depth} of them only if it has no more.
 */
interface Filter {
  boolean allows(String id);

  /** In the ranker's order; empty if no ranker knows the user. */
  List<Candidate> personal(int depth) throws IOException;

  /** By number of users. */
  List<Candidate> popular(int depth) throws IOException;

  /** Whatever else the catalogue has. */
  List<Candidate> rest(int depth);

  /** Some ids of which only that is known. */
  default List<Candidate> unranked(Stream<String> ids, int depth) {
    Candidate.Origin origin =
        new Candidate.Origin(Candidate.Source.POPULAR, "catalogue", "Also in the catalogue");
    return ids.filter(this::allows).limit(depth).map(id -> new Candidate(id, 0, origin)).toList();
  }
}
