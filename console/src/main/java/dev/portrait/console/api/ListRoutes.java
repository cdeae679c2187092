package dev.portrait.console.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.SteeredList;
import dev.portrait.console.recommend.Candidate;
import dev.portrait.console.recommend.Recommender;
import dev.portrait.console.store.Store;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.ingest.value.Ids;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.steering.internal.ListRules;
import dev.portrait.tags.steering.internal.ListRules.Placed;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's recommendations, under the shop's rules and its test of the lists. */
record ListRoutes(StoreWatch hbase, double likedScore, Clock clock) {
  private static final int MOST_EXCLUDED = 500;

  record Recommendations(
      String user,
      boolean known,
      @Nullable String experiment,
      @Nullable String arm,
      List<Recommended> items) {}

  record Recommended(
      String id,
      @Nullable String name,
      @Nullable BigDecimal price,
      @Nullable String url,
      @Nullable Double score,
      @JsonUnwrapped Candidate.@Nullable Origin origin,
      @Nullable String rule) {}

  private interface Products {
    List<Placed<Candidate>> under(SteeredList steered) throws IOException;
  }

  Reply forUser(Call call) throws IOException {
    return recommend(call, Optional.empty());
  }

  Reply forVisit(Call call) throws IOException {
    return recommend(call, Optional.of(visit(call)));
  }

  private static List<Interaction> visit(Call call) {
    List<Interaction> events = new ArrayList<>();
    Instant now = Instant.now();
    for (JsonNode event : call.value("events")) {
      if (Stream.of("cate", "brand", "item").noneMatch(event::has)) {
        throw Refusal.badRequest("an event needs one of cate, brand and item");
      }
      events.add(
          Interaction.of(
              new Event.Behavior(
                  call.text("user"),
                  EventRoutes.millis(event.path("time").asText(), now),
                  event.path("btag").asText("pv"),
                  EventRoutes.id(event, "cate"),
                  EventRoutes.id(event, "brand"),
                  EventRoutes.id(event, "item"))));
    }
    return events;
  }

  private Reply recommend(Call call, Optional<List<Interaction>> visit) throws IOException {
    String kind = call.text("kind");
    boolean buying = call.text("goal").equals("buy");
    boolean onlyNew = call.text("new").equals("only");
    if ((buying || onlyNew || isNarrowed(call)) && !kind.equals("products")) {
      String given =
          buying
              ? "goal=buy"
              : onlyNew ? "new=only" : call.text("where").isBlank() ? "per-category" : "where";
      throw Refusal.badRequest(given + " goes with products only");
    }
    if (buying && !hbase.models().has(ItemKeys.PURCHASE)) {
      throw Refusal.badRequest("goal=buy needs a run on order lines that name their products");
    }
    ListRequest whose = whose(hbase, call);
    Recommender recommender =
        new Recommender(
            hbase.store(),
            new ListRequest(
                whose.user(),
                whose.aliases(),
                visit,
                call.number("limit"),
                Ids.ofText(call.text("category")),
                Ids.ofText(call.text("brand")),
                Set.copyOf(IdLists.inQuery(call, "exclude", MOST_EXCLUDED)),
                ListRequest.Seen.valueOf(call.text("seen").toUpperCase(Locale.ROOT)),
                onlyNew,
                buying),
            hbase.models());
    if (kind.equals("products")) {
      return products(
          call, whose, recommender, steered -> recommender.products(likedScore, steered));
    }
    List<Candidate> picks =
        kind.equals("ads")
            ? recommender.ads(hbase.steering(clock))
            : recommender.ids(kind.equals("brands") ? "brand" : "cate");
    return Reply.json(
        new Recommendations(
            call.text("user"),
            recommender.knowsUser(),
            null,
            null,
            picks.stream()
                .map(
                    pick ->
                        new Recommended(
                            pick.id(), null, null, null, pick.score(), pick.origin(), null))
                .toList()));
  }

  Reply rank(Call call) throws IOException {
    List<String> given =
        Streams.stream(call.value("products")).map(JsonNode::asText).distinct().toList();
    ListRequest whose = whose(hbase, call);
    Recommender recommender = new Recommender(hbase.store(), whose, hbase.models());
    return products(
        call, whose, recommender, steered -> recommender.order(given, likedScore, steered));
  }

  private static boolean isNarrowed(Call call) {
    return !call.text("where").isBlank() || call.number("per-category") > 0;
  }

  private Reply products(Call call, ListRequest whose, Recommender recommender, Products products)
      throws IOException {
    Store store = hbase.store();
    Instant now = clock.instant();
    Steering steering = hbase.steering(clock);
    ListRules saved = steering.rulesFor(recommender.shopper(), now);
    ListRules rules = steering.narrow(saved, call.text("where"), call.number("per-category"));
    Optional<Experiment> test =
        whose.user().isEmpty() || call.value("preview").asBoolean()
            ? Optional.empty()
            : steering.testOfLists(now);
    Optional<String> arm =
        test.isEmpty()
            ? Optional.empty()
            : new Experiments(store.schema()).enter(test.get(), whose.user(), whose.aliases(), now);
    boolean control = arm.equals(Optional.of(Experiment.CONTROL));
    List<Recommended> items = new ArrayList<>();
    for (Placed<Candidate> placed :
        products.under(new SteeredList(saved.allowed(), rules, isNarrowed(call), control))) {
      Candidate pick = placed.entry();
      boolean ranked = !Double.isNaN(pick.score());
      ShownProduct shown = ShownProduct.of(store, steering.products(), pick.id());
      items.add(
          new Recommended(
              pick.id(),
              shown.product().name(),
              shown.price(),
              shown.url(),
              ranked ? pick.score() : null,
              ranked ? pick.origin() : null,
              placed.rule()));
    }
    return Reply.json(
        new Recommendations(
            call.text("user"),
            recommender.knowsUser(),
            arm.flatMap(entered -> test).map(Experiment::name).orElse(null),
            arm.orElse(null),
            items));
  }

  /** A list for an alias is its member's. */
  static ListRequest whose(StoreWatch hbase, Call call) throws IOException {
    Aliases aliases = hbase.aliases();
    String user = call.text("user");
    Aliases.Links links =
        !user.isEmpty() && aliases.anyKnown() ? aliases.of(user) : Aliases.Links.NONE;
    if (links.member().isPresent()) {
      user = links.member().get();
      links = aliases.of(user);
    }
    return new ListRequest(user, links.aliases(), 0);
  }
}
