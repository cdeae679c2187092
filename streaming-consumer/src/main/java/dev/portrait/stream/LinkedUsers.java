package dev.portrait.stream;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.StoredHistory;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.BatchFacts;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.hbase.client.Result;

/**
 * Those users of one update who are aliases or have some. An alias has no live lists of its own,
 * and a member's rest on the history of all their ids.
 *
 * @param members of the aliases
 * @param states in place of what a user's own row says
 */
record LinkedUsers(Map<String, String> members, Map<String, History> states) {
  /** Call it after the tickets are drawn, so that a higher one never comes with fewer aliases. */
  static LinkedUsers among(List<String> users, Aliases aliases, Schema schema, BatchFacts facts)
      throws IOException {
    LinkedUsers linked = new LinkedUsers(new HashMap<>(), new HashMap<>());
    for (Map.Entry<String, Aliases.Links> found : aliases.among(users).entrySet()) {
      String user = found.getKey();
      Aliases.Links links = found.getValue();
      links.member().ifPresent(member -> linked.members.put(user, member));
      linked.states.put(
          user,
          linked.isAlias(user)
              ? History.NONE
              : StoredHistory.read(schema, user, links.aliases(), facts));
    }
    return linked;
  }

  boolean isAlias(String user) {
    return members.containsKey(user);
  }

  History history(String user, Result own, BatchFacts facts) throws IOException {
    History linked = states.get(user);
    return linked == null ? StoredHistory.of(List.of(own), facts) : linked;
  }

  /** Whose lists these users' actions change, apart from their own. */
  List<String> membersOf(List<String> users) {
    // Two links that are being made at once can point at each other for a moment.
    return users.stream()
        .map(members::get)
        .filter(Objects::nonNull)
        .filter(member -> !isAlias(member))
        .distinct()
        .toList();
  }
}
