package dev.portrait.hbase.internal.alias;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.CheckAndMutate;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * Which guest is which member. Each alias is two cells of the shop table: {@code tags:member} in
 * the row {@code alias:GUEST}, and {@code tags:alias|GUEST} in the row {@code alias:MEMBER}. An
 * alias has one member and no aliases of its own, so one read says all about an id. Shared by
 * threads.
 */
public final class Aliases {
  /** Of one member. It bounds the work for their lists. */
  public static final int MOST = 100;

  private static final byte[] FAMILY = Bytes.toBytes("tags");
  private static final String ROWS = "alias:";
  private static final byte[] MEMBER = Bytes.toBytes("member");
  private static final String ALIAS = "alias|";

  /** Exists once the shop has had an alias, which spares all other shops the look-ups. */
  private static final byte[] USED_ROW = Bytes.toBytes("aliasing");

  private static final byte[] SINCE = Bytes.toBytes("since");

  /** Only the master knows that a table is absent, so {@link #among} believes that for so long. */
  private static final Duration ABSENT_TABLE = Duration.ofSeconds(2);

  private final Schema schema;
  private volatile boolean used;
  private volatile long tableDueNanos = System.nanoTime();

  /**
   * What is known of one id.
   *
   * @param member present if the id is an alias
   */
  public record Links(Optional<String> member, List<String> aliases) {
    public static final Links NONE = new Links(Optional.empty(), List.of());
  }

  /** A link that would contradict another. The message says which, for the caller. */
  public static final class ConflictException extends Exception {
    private ConflictException(String message) {
      super(message);
    }
  }

  /** Receives an alias with its member. */
  public interface Sink {
    void accept(String alias, String member) throws IOException;
  }

  public Aliases(Schema schema) {
    this.schema = schema;
  }

  /** Whether the shop has ever had an alias, as of now. */
  public boolean anyExist() throws IOException {
    if (used) {
      return true;
    }
    if (!schema.exists(TableKind.SHOP)) {
      tableDueNanos = System.nanoTime() + ABSENT_TABLE.toNanos();
      return false;
    }
    tableDueNanos = System.nanoTime();
    try (Table table = schema.open(TableKind.SHOP)) {
      if (table.exists(new Get(USED_ROW))) {
        used = true;
      }
    }
    return used;
  }

  /** Whether this HBase already held the shop's aliases at that time, and is not a later one. */
  public boolean knownAt(Instant time) throws IOException {
    if (!anyExist()) {
      return false;
    }
    try (Table table = schema.open(TableKind.SHOP)) {
      return table.exists(new Get(USED_ROW).setTimeRange(0, time.toEpochMilli() + 1));
    }
  }

  /** Whether a row of the shop table is one of those that this class writes. */
  public static boolean owns(byte[] row) {
    return Bytes.startsWith(row, Bytes.toBytes(ROWS)) || Bytes.equals(row, USED_ROW);
  }

  /** Whether any exist as of the last {@link #anyExist} or {@link #link}, without a read. */
  public boolean anyKnown() {
    return used;
  }

  public Links of(String user) throws IOException {
    if (!schema.exists(TableKind.SHOP)) {
      return Links.NONE;
    }
    try (Table table = schema.open(TableKind.SHOP)) {
      return links(table.get(get(user)));
    }
  }

  /** Those of these users who are aliases or have some. */
  public Map<String, Links> among(Collection<String> users) throws IOException {
    Map<String, Links> found = new HashMap<>();
    if (used || (System.nanoTime() - tableDueNanos >= 0 && anyExist())) {
      try (Table table = schema.open(TableKind.SHOP)) {
        for (Result row : table.get(users.stream().map(Aliases::get).toList())) {
          if (!row.isEmpty()) {
            found.put(user(row), links(row));
          }
        }
      }
    }
    return found;
  }

  /** A user's aliases, and at last the user: the ids that go when they are forgotten. */
  public List<String> idsOf(String user) throws IOException {
    List<String> ids = new ArrayList<>();
    for (String alias : of(user).aliases()) {
      // A link that was interrupted has only its first cell.
      if (of(alias).member().equals(Optional.of(user))) {
        ids.add(alias);
      }
    }
    ids.add(user);
    return ids;
  }

  /** Every alias, in key order. */
  public void forEach(Sink sink) throws IOException {
    Scan scan =
        new Scan()
            .setStartStopRowForPrefixScan(Bytes.toBytes(ROWS))
            .addColumn(FAMILY, MEMBER)
            .setCacheBlocks(false);
    try (Table table = schema.open(TableKind.SHOP);
        ResultScanner rows = table.getScanner(scan)) {
      for (Result row = rows.next(); row != null; row = rows.next()) {
        sink.accept(user(row), Bytes.toString(row.value()));
      }
    }
  }

  /** Makes one id an alias of another, and tells the consumers. Safe to repeat. */
  public void link(String member, String alias) throws IOException, ConflictException {
    String conflict = linkAll(Map.of(alias, member)).get(alias);
    if (conflict != null) {
      throw new ConflictException(conflict);
    }
    new AliasChanges(schema).announce(alias);
  }

  /**
   * Makes each key an alias of its value, in the map's order, and tells nobody. Safe to repeat.
   *
   * @return the aliases that were left out, each with the link that it contradicts
   */
  public Map<String, String> linkAll(Map<String, String> members) throws IOException {
    Map<String, String> refused = conflicts(members);
    Map<String, String> accepted =
        Map.copyOf(Maps.filterKeys(members, alias -> !refused.containsKey(alias)));
    if (accepted.isEmpty()) {
      return refused;
    }
    byte[] now = Bytes.toBytes(Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    List<CheckAndMutate> ofMembers = new ArrayList<>();
    List<CheckAndMutate> ofAliases = new ArrayList<>();
    accepted.forEach(
        (alias, member) -> {
          ofMembers.add(putUnlessAlias(member, Bytes.toBytes(ALIAS + alias), now));
          ofAliases.add(putUnlessAlias(alias, MEMBER, Bytes.toBytes(member)));
        });
    try (Table table = schema.open(TableKind.SHOP)) {
      if (!anyExist()) {
        table.put(new Put(USED_ROW).addColumn(FAMILY, SINCE, now));
        used = true;
      }
      table.checkAndMutate(ofMembers);
      table.checkAndMutate(ofAliases);
    }
    // Of two calls that contradict each other, at least one sees the other's cell by now.
    for (Map.Entry<String, String> late : conflicts(accepted).entrySet()) {
      delete(requireNonNull(accepted.get(late.getKey())), late.getKey());
      refused.put(late.getKey(), late.getValue());
    }
    return refused;
  }

  /** Checks each link against what is stored, and against the accepted ones before it. */
  private Map<String, String> conflicts(Map<String, String> members) throws IOException {
    Map<String, Links> known =
        anyExist()
            ? among(Sets.union(members.keySet(), Set.copyOf(members.values())))
            : new HashMap<>();
    Map<String, String> conflicts = new LinkedHashMap<>();
    members.forEach(
        (alias, member) -> {
          Links ofMember = known.getOrDefault(member, Links.NONE);
          List<String> others =
              ofMember.aliases().stream().filter(other -> !other.equals(alias)).toList();
          Links ofAlias = known.getOrDefault(alias, Links.NONE);
          if (ofMember.member().isPresent()) {
            conflicts.put(
                alias, member + " is itself an alias; add this one to " + ofMember.member().get());
          } else if (!ofAlias.member().orElse(member).equals(member)) {
            conflicts.put(alias, alias + " is already an alias of another user");
          } else if (!ofAlias.aliases().isEmpty()) {
            conflicts.put(alias, alias + " has aliases of its own, so it cannot become one");
          } else if (others.size() >= MOST) {
            conflicts.put(alias, "user " + member + " already has " + MOST + " aliases");
          } else {
            known.put(alias, new Links(Optional.of(member), List.of()));
            known.put(
                member,
                new Links(
                    Optional.empty(), Stream.concat(others.stream(), Stream.of(alias)).toList()));
          }
        });
    return conflicts;
  }

  private static CheckAndMutate putUnlessAlias(String user, byte[] qualifier, byte[] value) {
    return CheckAndMutate.newBuilder(row(user))
        .ifNotExists(FAMILY, MEMBER)
        .build(new Put(row(user)).addColumn(FAMILY, qualifier, value));
  }

  /** Makes an alias a user of its own again, if it is this member's, and tells the consumers. */
  public void unlink(String member, String alias) throws IOException {
    if (of(member).aliases().contains(alias)) {
      delete(member, alias);
      new AliasChanges(schema).announce(member);
      new AliasChanges(schema).announce(alias);
    }
  }

  /** Removes every link from or to an id, and every trace of it. */
  public void remove(String user) throws IOException {
    if (!anyExist()) {
      return;
    }
    Links links = of(user);
    for (String alias : links.aliases()) {
      unlink(user, alias);
    }
    if (links.member().isPresent()) {
      unlink(links.member().get(), user);
    }
    new AliasChanges(schema).retract(user);
  }

  /** The member's cell goes last, since the alias is found by it. */
  private void delete(String member, String alias) throws IOException {
    try (Table table = schema.open(TableKind.SHOP)) {
      table.checkAndMutate(
          CheckAndMutate.newBuilder(row(alias))
              .ifEquals(FAMILY, MEMBER, Bytes.toBytes(member))
              .build(new Delete(row(alias)).addColumns(FAMILY, MEMBER)));
      table.delete(new Delete(row(member)).addColumns(FAMILY, Bytes.toBytes(ALIAS + alias)));
    }
    // The markers would hide a cell that is written again within their millisecond.
    Waiting.pause(Duration.ofMillis(2));
  }

  private static byte[] row(String user) {
    return Bytes.toBytes(ROWS + user);
  }

  private static Get get(String user) {
    return new Get(row(user)).addFamily(FAMILY);
  }

  private static String user(Result row) {
    return Bytes.toString(row.getRow()).substring(ROWS.length());
  }

  private static Links links(Result row) {
    if (row.isEmpty()) {
      return Links.NONE;
    }
    List<String> aliases = new ArrayList<>();
    for (Cell cell : row.rawCells()) {
      String qualifier = Bytes.toString(CellUtil.cloneQualifier(cell));
      if (qualifier.startsWith(ALIAS)) {
        aliases.add(qualifier.substring(ALIAS.length()));
      }
    }
    return new Links(
        Optional.ofNullable(row.getValue(FAMILY, MEMBER)).map(Bytes::toString), aliases);
  }
}
