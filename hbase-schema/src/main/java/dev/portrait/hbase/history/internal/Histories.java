package dev.portrait.hbase.history.internal;

import com.google.common.collect.Iterables;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.BatchFacts;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.internal.Timeline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** Reads the {@link History} of many users, a bounded number at a time. */
public final class Histories {
  private static final int USERS_PER_READ = 500;

  /** Receives a user's history. */
  public interface Sink {
    void accept(String user, History history) throws IOException;
  }

  private final Schema schema;
  private final Aliases aliases;
  private final BatchFacts facts;

  public Histories(Schema schema) throws IOException {
    this.schema = schema;
    aliases = new Aliases(schema);
    facts = BatchFacts.read(schema).orElse(StoredHistory.NO_LOG);
  }

  /** The member of each of these ids that is an alias. */
  public Map<String, String> membersOf(Collection<String> users) throws IOException {
    Map<String, String> members = new HashMap<>();
    for (List<String> some : Iterables.partition(users, USERS_PER_READ)) {
      aliases
          .among(some)
          .forEach((user, links) -> links.member().ifPresent(member -> members.put(user, member)));
    }
    return members;
  }

  /**
   * Passes on each user, with what their aliases have done.
   *
   * @param whole if not, the batch's log and ratings are left unread
   */
  public void forEach(Collection<String> users, boolean whole, Sink sink) throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      for (String user : users) {
        sink.accept(user, History.NONE);
      }
      return;
    }
    try (Table table = schema.open(TableKind.STATE)) {
      for (List<String> some : Iterables.partition(users, USERS_PER_READ)) {
        Map<String, Aliases.Links> links = aliases.among(some);
        Result[] rows = table.get(some.stream().map(user -> get(user, whole)).toList());
        for (int at = 0; at < rows.length; at++) {
          List<Result> own = new ArrayList<>(List.of(rows[at]));
          for (String alias : links.getOrDefault(some.get(at), Aliases.Links.NONE).aliases()) {
            own.add(table.get(get(alias, whole)));
          }
          sink.accept(some.get(at), StoredHistory.of(own, facts));
        }
      }
    }
  }

  private static Get get(String user, boolean whole) {
    return whole
        ? StoredHistory.get(user)
        : RowStore.getOf(user, List.of(Timeline.ORDERS, CountsCell.column(ItemKeys.PURCHASE)))
            .addFamily(Bytes.toBytes("events"));
  }
}
