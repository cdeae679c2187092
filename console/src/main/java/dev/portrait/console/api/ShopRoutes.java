package dev.portrait.console.api;

import com.google.common.collect.ImmutableSet;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.Interests;
import dev.portrait.hbase.PublishLock;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.UserTags;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.tags.cold.Terms;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The writes that go straight to HBase. */
public final class ShopRoutes {
  private static final int MOST_TAGS = 1000;

  private interface Write {
    void to(Schema schema) throws IOException;
  }

  private final StoreWatch hbase;
  private final RunArchive runs;
  private final Duration lease;

  /** Takes the lease of the publish lock. */
  public ShopRoutes(StoreWatch hbase, RunArchive runs, Duration lease) {
    this.hbase = hbase;
    this.runs = runs;
    this.lease = lease;
  }

  public Map<String, Call.Handler> handlers() {
    return Map.of(
        "setInterests",
        this::setInterests,
        "addUserTag",
        this::addTag,
        "removeUserTag",
        call ->
            write(
                schema ->
                    new UserTags(schema)
                        .remove(call.text("user"), call.text("product"), tag(call))),
        "addAlias",
        this::addAlias,
        "removeAlias",
        call -> write(schema -> hbase.aliases().unlink(call.text("user"), call.text("alias"))),
        "forgetUser",
        this::forget);
  }

  static Refusal forgotten(String user) {
    return new Refusal(410, "user " + user + " has been forgotten, and nothing is stored for them");
  }

  private Reply setInterests(Call call) throws IOException {
    Set<String> interests = new LinkedHashSet<>();
    call.value("interests").forEach(interest -> interests.add(interest.asText().strip()));
    String user = call.text("user");
    return writeFor(user, schema -> new Interests(schema).set(user, List.copyOf(interests)));
  }

  private Reply addAlias(Call call) throws IOException {
    String member = call.text("user");
    String alias = call.text("alias");
    if (alias.equals(member)) {
      throw Refusal.badRequest("alias is the user's own id");
    }
    return writeFor(member, outer -> writeFor(alias, schema -> link(schema, member, alias)));
  }

  private void link(Schema schema, String member, String alias) throws IOException {
    try {
      hbase.aliases().link(member, alias);
    } catch (Aliases.ConflictException e) {
      throw new Refusal(409, String.valueOf(e.getMessage()));
    }
    Interests interests = new Interests(schema);
    List<String> named = interests.of(alias);
    if (!named.isEmpty() && interests.of(member).isEmpty()) {
      interests.set(member, named);
    }
  }

  private Reply addTag(Call call) throws IOException {
    String product = ProductRoutes.require(hbase.store(), call).id();
    String user = call.text("user");
    String tag = tag(call);
    return writeFor(
        user,
        schema -> {
          UserTags tags = new UserTags(schema);
          if (tags.countOf(user) >= MOST_TAGS) {
            throw new Refusal(409, "user " + user + " already has " + MOST_TAGS + " tags");
          }
          tags.add(user, product, tag);
        });
  }

  private static String tag(Call call) {
    if (call.text("tag").contains("|")) {
      throw Refusal.badRequest("tag cannot hold |, which separates tags");
    }
    return Terms.normalise(call.text("tag"));
  }

  private Reply write(Write write) throws IOException {
    write.to(hbase.store().schema());
    return Reply.done();
  }

  private Reply writeFor(String user, Write write) throws IOException {
    Store store = hbase.store();
    if (!store.forgotten().contains(user)) {
      write.to(store.schema());
      if (!store.forgotten().contains(user)) {
        return Reply.done();
      }
      // Forgotten between the first look and the write.
      store.forgotten().erase(user, 0);
    }
    throw forgotten(user);
  }

  /** One at a time, or this server's own calls would find the lock taken. */
  private synchronized Reply forget(Call call) throws IOException {
    Store store = hbase.store();
    Consumer<String> refuse =
        holder -> {
          throw new Refusal(
              409,
              holder
                  + " holds the publish lock; try again later, or use `portrait forget`, which waits");
        };
    try (PublishLock lock = PublishLock.acquire(store.schema(), "forget", lease, refuse)) {
      // Release 0.2.0 stored interests and aliases under an id as it was spelled.
      Set<String> spellings =
          ImmutableSet.of(Call.id("user", call.text("user")), call.text("user"));
      for (String id : store.forgotten().forgetAll(spellings, lock).keySet()) {
        runs.forget(id);
      }
    }
    return Reply.done();
  }
}
