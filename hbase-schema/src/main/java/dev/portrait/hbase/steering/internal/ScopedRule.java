package dev.portrait.hbase.steering.internal;

import dev.portrait.hbase.TagCatalogue;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.steering.internal.Expressions;
import dev.portrait.tags.steering.internal.Rule;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A rule, with the time and the users for which it holds. */
record ScopedRule(Rule rule, Instant start, Instant end, Predicate<Optional<Shopper>> users) {
  static List<ScopedRule> readAll(Rules rules) throws IOException {
    List<Rule> saved = rules.list();
    List<Attribute> tags =
        saved.stream().anyMatch(rule -> rule.audience() != null)
            ? new TagCatalogue(rules.schema()).attributes()
            : List.of();
    ZoneId zone = rules.clock().getZone();
    List<ScopedRule> scoped = new ArrayList<>();
    for (Rule rule : saved) {
      scoped.add(
          new ScopedRule(rule, rule.start(zone), rule.end(zone), usersOf(rule, rules, tags)));
    }
    return scoped;
  }

  /** Whatever its dates. Unlike a saved rule's, a mistake in its audience is thrown. */
  static ScopedRule always(Rule rule, Rules rules) throws IOException {
    List<Attribute> tags = List.of();
    if (rule.audience() != null) {
      tags = new TagCatalogue(rules.schema()).attributes();
      var unused = rules.audience(rule.audience(), tags);
    }
    return new ScopedRule(rule, Instant.MIN, Instant.MAX, usersOf(rule, rules, tags));
  }

  private static Predicate<Optional<Shopper>> usersOf(Rule rule, Rules rules, List<Attribute> tags)
      throws IOException {
    if (rule.audience() == null) {
      return anyone -> true;
    }
    Set<String> lists =
        tags.stream()
            .filter(tag -> tag.type() == Attribute.Type.LIST)
            .map(Attribute::id)
            .collect(Collectors.toSet());
    try {
      Audience audience = rules.audience(rule.audience(), tags);
      return user ->
          user.isPresent()
              && Expressions.holds(
                  audience, column -> user.get().values(column, lists.contains(column)));
    } catch (AudienceException gone) {
      // What some must not see is rather shown to nobody.
      return anyone -> rule.action().equals(Rule.EXCLUDE);
    }
  }

  boolean holds(Optional<Shopper> user, Instant now) {
    return !now.isBefore(start) && now.isBefore(end) && users.test(user);
  }
}
