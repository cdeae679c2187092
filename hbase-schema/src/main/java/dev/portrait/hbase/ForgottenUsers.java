package dev.portrait.hbase;

import dev.portrait.hbase.internal.alias.Aliases;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** Erases users, and remembers a digest of each id so that no writer brings them back. */
public final class ForgottenUsers {
  private static final String PREFIX = "forgotten:";

  /**
   * Gets a new value whenever a user is forgotten, so that a writer can keep the list in memory.
   */
  private static final String CHANGES = "forgetting";

  private final Schema schema;
  private Map<String, String> knownChange = Map.of();
  private Set<String> known = Set.of();

  public ForgottenUsers(Schema schema) {
    this.schema = schema;
  }

  /** The SHA-256 of a user id, in hex. */
  public static String digest(String user) {
    byte[] id = Bytes.toBytes(user);
    return digest(id, id.length);
  }

  /** The same for the first bytes of an array. */
  public static String digest(byte[] id, int length) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(id, 0, length);
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /**
   * Records the user and their aliases as forgotten, then deletes their rows and takes them out of
   * the audiences.
   *
   * @return whether they had a profile
   */
  public boolean forget(String user, PublishLock lock) throws IOException {
    return forgetAll(List.of(user), lock).containsValue(true);
  }

  /**
   * The same for several users.
   *
   * @return their ids and their aliases', each with whether it had a profile
   */
  public Map<String, Boolean> forgetAll(Collection<String> users, PublishLock lock)
      throws IOException {
    Map<String, Boolean> erased = new LinkedHashMap<>();
    Aliases aliases = new Aliases(schema);
    for (String user : users) {
      for (String id : aliases.idsOf(user)) {
        erased.merge(id, forgetOne(id, lock), Boolean::logicalOr);
      }
    }
    if (!erased.isEmpty() && schema.exists(TableKind.PROFILE)) {
      new TagCatalogue(schema).recount(tag -> true);
    }
    return erased;
  }

  private boolean forgetOne(String user, PublishLock lock) throws IOException {
    lock.confirm();
    remember(List.of(digest(user)));
    boolean hadProfile = erase(user, lock.timestamp());
    if (schema.exists(TableKind.PROFILE)) {
      new AudienceIndex(schema).renewBlockOf(user);
    }
    return hadProfile;
  }

  /** Records the users with these digests as forgotten, without erasing anything. */
  public void remember(Collection<String> digests) throws IOException {
    MetaRows meta = new MetaRows(schema);
    for (String digest : digests) {
      meta.write(PREFIX + digest, Map.of("time", Instant.now().toString()));
    }
    meta.write(CHANGES, Map.of("change", UUID.randomUUID().toString()));
  }

  /**
   * Deletes a user's rows, and hides what is written to them later with a timestamp up to this.
   *
   * @return whether they had a profile
   */
  public boolean erase(String user, long timestamp) throws IOException {
    new Aliases(schema).remove(user);
    new UserTags(schema).removeAllOf(user);
    erase(TableKind.SHOP, Bytes.toBytes(ShopRows.ofUser(user)), timestamp);
    erase(TableKind.STATE, Bytes.toBytes(user), timestamp);
    return erase(TableKind.PROFILE, Bytes.toBytes(user), timestamp);
  }

  private boolean erase(TableKind kind, byte[] id, long timestamp) throws IOException {
    if (!schema.exists(kind)) {
      return false;
    }
    try (Table table = schema.open(kind)) {
      Result row =
          table.get(new Get(id).setFilter(new org.apache.hadoop.hbase.filter.KeyOnlyFilter()));
      // A marker hides only older cells, and their writers' clocks may be ahead of ours.
      long newest = timestamp;
      for (Cell cell : row.isEmpty() ? new Cell[0] : row.rawCells()) {
        newest = Math.max(newest, cell.getTimestamp());
      }
      table.delete(new Delete(id, newest));

      return !row.isEmpty();
    }
  }

  /** Those of these users who have been forgotten, as of now. Costs one read as a rule. */
  public Set<String> among(Collection<String> users) throws IOException {
    Set<String> digests = digestsAfter(new MetaRows(schema).read(CHANGES));
    return digests.isEmpty()
        ? Set.of()
        : users.stream().filter(user -> digests.contains(digest(user))).collect(Collectors.toSet());
  }

  /** The same for one user. */
  public boolean contains(String user) throws IOException {
    return !among(List.of(user)).isEmpty();
  }

  private synchronized Set<String> digestsAfter(Map<String, String> change) throws IOException {
    if (!change.equals(knownChange)) {
      known = digests();
      knownChange = change;
    }
    return known;
  }

  /** The digests of all forgotten users. */
  public SortedSet<String> digests() throws IOException {
    return new RowStore(schema, TableKind.META)
        .keys(PREFIX, Integer.MAX_VALUE).stream()
            .map(key -> key.substring(PREFIX.length()))
            .collect(Collectors.toCollection(TreeSet::new));
  }
}
