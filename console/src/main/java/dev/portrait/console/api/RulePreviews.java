package dev.portrait.console.api;

import dev.portrait.console.api.internal.RuleRoutes;
import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.console.http.Reply;
import dev.portrait.console.internal.filter.ListRequest;
import dev.portrait.console.internal.filter.SteeredList;
import dev.portrait.console.recommend.Recommender;
import dev.portrait.console.store.StoreWatch;
import dev.portrait.hbase.steering.internal.Rules;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.steering.internal.ListRules;
import dev.portrait.tags.steering.internal.Rule;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a rule would do to a user's list of products. Nothing is stored. */
record RulePreviews(StoreWatch hbase, double likedScore, Clock clock) implements Call.Handler {
  record Named(String id, @Nullable String name) {}

  record Preview(int products, List<Named> selected, List<Named> without, List<Named> with) {}

  @Override
  public Reply handle(Call call) throws IOException {
    Rule rule = RuleRoutes.ruleOf(call);
    Steering saved = hbase.steering(clock);
    List<String> selected = saved.products().select(rule.where()).members();
    Steering ruled;
    try {
      ruled = saved.with(rule, new Rules(hbase.store().schema(), clock));
    } catch (AudienceException e) {
      // An answer's offset is always one in `where`.
      throw Refusal.badRequest("in the audience, " + e.getMessage());
    }
    return Reply.json(
        new Preview(
            selected.size(),
            named(selected.stream().limit(call.number("limit")), saved),
            list(call, saved.without(rule.name())),
            list(call, ruled)));
  }

  private List<Named> list(Call call, Steering steering) throws IOException {
    ListRequest whose = ListRoutes.whose(hbase, call);
    Recommender recommender =
        new Recommender(
            hbase.store(),
            new ListRequest(
                whose.user(),
                whose.aliases(),
                // Without a user it is the list of a visit that has just begun.
                whose.user().isEmpty() ? Optional.of(List.of()) : Optional.empty(),
                call.number("limit"),
                "",
                "",
                Set.of(),
                ListRequest.Seen.INCLUDE,
                false,
                false),
            hbase.models());
    ListRules rules = steering.rulesFor(recommender.shopper(), clock.instant());
    return named(
        recommender
            .products(likedScore, new SteeredList(rules.allowed(), rules, false, false))
            .stream()
            .map(placed -> placed.entry().id()),
        steering);
  }

  private List<Named> named(Stream<String> ids, Steering steering) {
    return ids.map(id -> new Named(id, ShownProduct.nameOf(hbase.store(), steering.products(), id)))
        .toList();
  }
}
