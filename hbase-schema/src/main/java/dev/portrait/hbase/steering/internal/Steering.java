package dev.portrait.hbase.steering.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.catalogue.internal.Patches;
import dev.portrait.hbase.catalogue.internal.PublishedProducts;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.steering.internal.ListRules;
import dev.portrait.tags.steering.internal.ProductFacts;
import dev.portrait.tags.steering.internal.Rule;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the shop has said about its lists, at one moment. Shared by threads. */
public final class Steering {
  private static final int REMEMBERED_FILTERS = 64;

  /** What is read again after each kind of change. */
  record Parts(
      Patches.Applied patched,
      Set<String> withdrawn,
      Set<String> withdrawnAds,
      List<ScopedRule> rules,
      List<Experiment> experiments) {}

  private final Parts parts;
  private final List<ProductFacts.Selection> selections;
  private final Cache<String, ProductFacts.Selection> filters =
      CacheBuilder.newBuilder().maximumSize(REMEMBERED_FILTERS).build();

  Steering(Parts parts) {
    this.parts = parts;
    selections =
        parts.rules.stream()
            .map(scoped -> parts.patched.products().selectSaved(scoped.rule().where()))
            .toList();
  }

  /** As it is now, for a command. */
  public static Steering read(Schema schema, Clock clock) throws IOException {
    return new SteeringCache(schema, PublishedProducts.all(() -> schema)).current(schema, clock);
  }

  /** As it would be if no rule had this name. */
  public Steering without(String rule) {
    return withRules(parts.rules.stream().filter(other -> !other.rule().name().equals(rule)));
  }

  /**
   * As it would be with a rule saved, and between its dates.
   *
   * @throws AudienceException for a mistake in the rule's audience
   */
  public Steering with(Rule rule, Rules rules) throws IOException {
    return withRules(
        Stream.concat(
                without(rule.name()).parts.rules.stream(),
                Stream.of(ScopedRule.always(rule, rules)))
            .sorted(Comparator.comparing(scoped -> scoped.rule().name())));
  }

  private Steering withRules(Stream<ScopedRule> rules) {
    return new Steering(
        new Parts(
            parts.patched, parts.withdrawn, parts.withdrawnAds, rules.toList(), parts.experiments));
  }

  Parts parts() {
    return parts;
  }

  public Patches.Applied patched() {
    return parts.patched;
  }

  public ProductFacts products() {
    return parts.patched.products();
  }

  public boolean isWithdrawn(String product) {
    return parts.withdrawn.contains(product);
  }

  public boolean isAdWithdrawn(String ad) {
    return parts.withdrawnAds.contains(ad);
  }

  /** The experiment that decides now who gets their own list of products, if one does. */
  public Optional<Experiment> testOfLists(Instant now) {
    return parts.experiments.stream().filter(experiment -> experiment.testsLists(now)).findFirst();
  }

  /**
   * Adds a caller's filters to some rules.
   *
   * @param where blank for none
   * @throws AudienceException for a mistake in {@code where}
   */
  public ListRules narrow(ListRules rules, String where, int perCategory) {
    return new ListRules(
        products(),
        where.isBlank()
            ? rules.allowed()
            : filters.asMap().computeIfAbsent(where, products()::select).and(rules.allowed()),
        rules.moves(),
        perCategory);
  }

  /**
   * For one list. It does not ask whether the catalogue has a product.
   *
   * @param user empty for a list that is nobody's, for which no rule of an audience holds
   */
  public ListRules rulesFor(Optional<Shopper> user, Instant now) {
    ProductFacts products = products();
    Predicate<String> allowed = id -> !parts.withdrawn.contains(id) && products.isInStock(id);

    List<ListRules.Move> moves = new ArrayList<>();
    for (int at = 0; at < selections.size(); at++) {
      ScopedRule scoped = parts.rules.get(at);
      if (scoped.holds(user, now)) {
        if (scoped.rule().action().equals(Rule.EXCLUDE)) {
          allowed = allowed.and(selections.get(at).negate());
        } else {
          moves.add(new ListRules.Move(scoped.rule(), selections.get(at)));
        }
      }
    }
    return new ListRules(products, allowed, moves, 0);
  }
}
