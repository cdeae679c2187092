package dev.portrait.jobs.backup.internal;

import com.google.common.collect.Sets;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.PublishLock;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.UserTags;
import dev.portrait.hbase.backup.internal.CellRestorer;
import dev.portrait.hbase.backup.internal.SourceCells;
import dev.portrait.hbase.changes.internal.Change;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.internal.BackupRegistry;
import dev.portrait.settings.LiveKeys;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Table;

/**
 * Adds to HBase and the home what a backup holds and they lack. The forgotten users are recorded
 * first, and no cell that names one is ever written; so it can be interrupted, and repeated.
 */
public final class Restore {
  private final Home home;
  private final Schema schema;
  private final Aliases aliases;
  private final PublishLock lock;
  private final Duration keep;
  private final Consumer<String> notes;

  /**
   * @param lock keeps users from being forgotten meanwhile
   * @param keep the time to live of stored events
   */
  public Restore(
      Home home, Schema schema, PublishLock lock, Duration keep, Consumer<String> notes) {
    this.home = home;
    this.schema = schema;
    this.aliases = new Aliases(schema);
    this.lock = lock;
    this.keep = keep;
    this.notes = notes;
  }

  /** Takes what {@link Backup#check} returned, and returns what is now in place. */
  public Contents from(Backup backup, Contents checked) throws IOException {
    Set<String> forgotten = Backup.forgottenIn(home, schema);
    forgotten.addAll(checked.digests());
    forgotten.addAll(
        BackupRegistry.digestsIn(backup.folders(), BackupRegistry.forgottenSince(backup.path())));
    // An HBase that has had the backup's aliases all along has forgotten each with its member.
    if (!checked.digests().containsAll(forgotten) && !aliases.knownAt(checked.exactTime())) {
      forgotten.addAll(aliasesOf(forgotten, backup));
    }
    forget(forgotten);
    new BackupRegistry(home.folders(), home.path()).add(backup.path());

    Writer writer = new Writer(forgotten);
    backup.read(writer);
    writer.restored.leaveOutAliases(writer.links.finish());
    writer.shop.flush();
    writer.state.flush();
    lock.confirm();
    if (schema.exists(TableKind.SHOP)) {
      try (Table shop = schema.open(TableKind.SHOP)) {
        for (Change change : Change.values()) {
          change.announce(shop);
        }
      }
    }
    UserTags tags = new UserTags(schema);
    if (tags.version().isPresent()) {
      tags.announceChange();
    }
    if (writer.erased > 0) {
      notes.accept(
          String.format(Locale.ROOT, "left out %,d cells of forgotten users", writer.erased));
    }
    if (writer.expired > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "left out %,d stored events that have expired; to keep them, raise %s and restore again",
              writer.expired,
              LiveKeys.KEEP_DAYS.key()));
    }
    writer.restored.time(checked.made());
    forgotten.forEach(writer.restored::forgotten);
    return writer.restored;
  }

  /** A user's aliases go with them, but an HBase that was empty by then could not know them. */
  private Set<String> aliasesOf(Set<String> digests, Backup backup) throws IOException {
    Set<String> theirs = new HashSet<>();
    backup.read(
        new BackupFile.Sink() {
          @Override
          public void accept(TableKind table, Cell cell) {
            if (SourceCells.isAlias(table, cell)) {
              List<String> aliasAndMember = SourceCells.usersIn(table, cell);
              if (digests.contains(ForgottenUsers.digest(aliasAndMember.get(1)))) {
                theirs.add(aliasAndMember.get(0));
              }
            }
          }
        });
    // One that has been linked since is somebody else's.
    theirs.removeAll(aliases.among(theirs).keySet());
    return theirs.stream().map(ForgottenUsers::digest).collect(Collectors.toSet());
  }

  private void forget(Set<String> digests) throws IOException {
    for (String digest :
        Sets.difference(
            digests, BackupRegistry.digestsIn(home.folders(), Home.forgotten(home.path())))) {
      home.forget(digest);
    }
    ForgottenUsers users = new ForgottenUsers(schema);
    users.remember(Sets.difference(digests, users.digests()));
    // A run or a consumer may have been here first, and not known of them.
    for (String id : users.forgetAll(SourceCells.findUsers(schema, digests), lock).keySet()) {
      home.forget(ForgottenUsers.digest(id));
    }
  }

  private final class Writer implements BackupFile.Sink {
    final CellRestorer shop = new CellRestorer(schema, TableKind.SHOP, keep);
    final CellRestorer state = new CellRestorer(schema, TableKind.STATE, keep);
    final AliasRestorer links = new AliasRestorer(schema, notes);
    final Contents restored = new Contents();
    final long oldestMillis = System.currentTimeMillis() - keep.toMillis();
    final Set<String> forgotten;
    long erased;
    long expired;

    Writer(Set<String> forgotten) {
      this.forgotten = forgotten;
    }

    @Override
    public void accept(TableKind table, Cell cell) throws IOException {
      if (!forgotten.isEmpty()
          && SourceCells.usersIn(table, cell).stream()
              .map(ForgottenUsers::digest)
              .anyMatch(forgotten::contains)) {
        erased++;
      } else if (SourceCells.isEvent(table, cell) && cell.getTimestamp() < oldestMillis) {
        expired++;
      } else {
        if (SourceCells.isAlias(table, cell)) {
          List<String> aliasAndMember = SourceCells.usersIn(table, cell);
          links.add(aliasAndMember.get(0), aliasAndMember.get(1));
        } else if (table != TableKind.SHOP || !Aliases.owns(CellUtil.cloneRow(cell))) {
          (table == TableKind.SHOP ? shop : state).add(cell);
        }
        restored.accept(table, cell);
      }
    }

    @Override
    public void file(String path, byte[] content) throws IOException {
      Path file = new Path(home.path(), path);
      if (!home.folders().exists(file)) {
        home.folders().replace(file, out -> out.write(content));
      } else if (!Arrays.equals(home.folders().read(file), content)) {
        notes.accept(
            "kept the home's own " + path + "; for the backup's, delete it and restore again");
        return;
      }
      restored.file(path, content);
    }
  }
}
