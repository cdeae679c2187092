package dev.portrait.stream;

import com.google.common.collect.Iterables;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.SideBySide;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.internal.alias.AliasChanges;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.LiveColumns;
import dev.portrait.hbase.live.LiveStore;
import dev.portrait.hbase.live.LiveUpdate;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.live.ProductRecs;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.hbase.client.Result;
import org.jspecify.annotations.Nullable;

/** Applies events to profiles, over one connection to HBase. Every method is safe to repeat. */
final class ProfileUpdater {
  private static final int REFRESH_SLICE = 200;
  private static final int MOST_SHARES = 4;
  private static final int EVENTS_PER_SHARE = 50;

  /** Bounds the size of each request to HBase, and the histories that are in memory. */
  private static final int USERS_PER_SLICE = 400;

  private static final Duration ALIAS_PERIOD = Duration.ofMillis(300);

  private final Schema schema;
  private final Settings settings;
  private final LiveStore store;
  private final PublishLog log;
  private final ForgottenUsers forgotten;
  private final Aliases aliases;
  private final AliasChanges aliasChanges;
  private final ProductRecs productRecs;
  private final Duration keep;
  private BatchSnapshot batch;
  private Messages messages;
  private long aliasesDueNanos = System.nanoTime();

  /** The last user whose lists were rebuilt since the publish; null when all have been. */
  private @Nullable String refreshedUpTo;

  ProfileUpdater(Schema schema, Settings settings) throws IOException {
    this.schema = schema;
    this.settings = settings;
    store = new LiveStore(schema);
    log = new PublishLog(schema);
    forgotten = new ForgottenUsers(schema);
    aliases = new Aliases(schema);
    aliasChanges = new AliasChanges(schema);
    keep =
        Duration.ofMillis(
            (long) (settings.get(LiveKeys.KEEP_DAYS) * Duration.ofDays(1).toMillis()));
    productRecs =
        new ProductRecs(
            settings.get(LiveKeys.RECENT_RATINGS),
            settings.get(LiveKeys.CANDIDATES),
            settings.get(LiveKeys.MIN_SIMILARITY),
            settings.get(LiveKeys.LIKED));
    load(log.finishedTimestamp());
  }

  private void load(long publish) throws IOException {
    batch = BatchSnapshot.load(schema, settings, publish);
    messages = new Messages(settings, batch.facts().formats());
    refreshedUpTo = store.refreshedFor() < publish ? "" : null;
  }

  /** Picks up a publish that has finished since the last call, and returns the newest. */
  BatchSnapshot followBatch() throws IOException {
    long publish = log.finishedTimestamp();
    synchronized (this) {
      if (publish > batch.timestamp()) {
        load(publish);
      }
      return batch;
    }
  }

  BatchSnapshot batch() {
    return batch;
  }

  Messages messages() {
    return messages;
  }

  /** Stores events and updates their users' lists. Returns how many were of forgotten users. */
  int apply(List<Event> events) throws IOException {
    Set<String> gone =
        forgotten.among(events.stream().map(Event::user).collect(Collectors.toSet()));
    List<Event> kept = events.stream().filter(event -> !gone.contains(event.user())).toList();
    // In shares, so that HBase works on one while this process computes another.
    int shares = Math.min(MOST_SHARES, 1 + kept.size() / EVENTS_PER_SHARE);
    SideBySide.map(
        kept.stream()
            .collect(Collectors.groupingBy(event -> Math.floorMod(event.user().hashCode(), shares)))
            .values(),
        share -> {
          applyInSlices(share);
          return share;
        });
    return events.size() - kept.size();
  }

  /** All of a user's events are in one slice, so their lists are made once. */
  private void applyInSlices(List<Event> events) throws IOException {
    Collection<List<Event>> byUser =
        events.stream().collect(Collectors.groupingBy(Event::user)).values();
    for (List<List<Event>> users : Iterables.partition(byUser, USERS_PER_SLICE)) {
      List<Event> slice = users.stream().flatMap(List::stream).toList();
      store.store(slice, keep);
      update(users.stream().map(own -> own.get(0).user()).toList(), true);
    }
  }

  /** Whether some users' lists rest on an earlier publish, or may lack a new alias. */
  boolean needsRefresh() {
    return refreshedUpTo != null || System.nanoTime() - aliasesDueNanos >= 0;
  }

  /** Rebuilds the lists of users with a new alias, and the next few others on the last publish. */
  void refreshSome() throws IOException {
    aliasChanges.follow(
        changed -> {
          // Asked anew, since the shop's table may be younger than the last look at it.
          if (aliases.anyExist()) {
            update(changed, false);
          }
        });
    aliasesDueNanos = System.nanoTime() + ALIAS_PERIOD.toNanos();
    if (refreshedUpTo == null) {
      return;
    }
    long publish = batch.timestamp();
    List<String> users = store.usersAfter(refreshedUpTo, REFRESH_SLICE);
    update(users, false);
    if (publish == batch.timestamp()) {
      if (users.size() < REFRESH_SLICE) {
        store.markRefreshed(publish);
      }
      refreshedUpTo = users.size() < REFRESH_SLICE ? null : users.get(users.size() - 1);
    }
  }

  private void update(List<String> users, boolean justActed) throws IOException {
    if (users.isEmpty()) {
      return;
    }
    long[] tickets = store.drawTickets(users);
    // After the tickets, so that a higher ticket never comes with an older batch.
    BatchSnapshot known = followBatch();
    LinkedUsers linked = LinkedUsers.among(users, aliases, schema, known.facts());
    List<Result> rows = store.readRows(users, known.facts(), known.rows());
    List<LiveUpdate> updates = new ArrayList<>();
    for (int i = 0; i < users.size(); i++) {
      String user = users.get(i);
      History history = linked.history(user, rows.get(i), known.facts());
      LiveUpdate update = new LiveUpdate(user, tickets[i]);
      // A user with no event that could still count has no live lists: the batch's say it all.
      boolean active = history.active() || (justActed && !linked.isAlias(user));
      setLists(
          known,
          update,
          active ? history : History.NONE,
          active,
          !justActed || !active || refreshedUpTo != null);
      updates.add(update);
    }
    store.write(updates);
    // Whoever was forgotten while this batch was under way has just been written again.
    for (String user : forgotten.among(users)) {
      forgotten.erase(user, 0);
    }
    update(linked.membersOf(users), justActed);
  }

  private void setLists(
      BatchSnapshot batch, LiveUpdate update, History history, boolean active, boolean removing)
      throws IOException {
    boolean rates = !history.streamed().isEmpty() || history.rows().size() > 1;
    boolean ranksRatings = false;
    for (LiveLists lists : batch.models().values()) {
      boolean ranked = lists.set(update, history, batch.facts().rule(), removing);
      ranksRatings |= ranked && lists.model() == Model.PRODUCT;
    }
    String basis = String.valueOf(batch.timestamp());
    if (rates || ranksRatings || removing) {
      UserRatings rated = history.ratings();
      if (rates || removing) {
        update.set(
            LiveColumns.PRODUCT_RECS,
            productRecs.after(rated.batch(), rated.streamed(), batch.similar()));
      }
      update.set(
          LiveColumns.RATINGS_BASIS, ranksRatings || !rated.streamed().isEmpty() ? basis : "");
    }
    update.set(LiveColumns.BEHAVIOR_BASIS, active ? basis : "");
  }
}
