package dev.portrait.tags.audience;

import dev.portrait.tags.audience.internal.UserFacts;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A user segment, as a predicate on users' tags. A test of a tag that a user lacks is false. */
public sealed interface Audience {
  /** The column of a block that holds its users' ids. No tag's id starts with a sign. */
  String USER_ID = "#id";

  /**
   * Reads an expression such as {@code psm in (very_high, high) and cate_top has 6250}.
   *
   * @throws AudienceException for the first mistake
   */
  static Audience parse(String expression, List<Attribute> attributes) {
    return parse(expression, attributes, Map.of());
  }

  /** The same for an expression that may use these saved audiences, which are given by name. */
  static Audience parse(
      String expression, List<Attribute> attributes, Map<String, SavedAudience> saved) {
    return parse(expression, attributes, saved, UserFacts.NONE);
  }

  /** The same for one that may also test events and experiments. */
  static Audience parse(
      String expression,
      List<Attribute> attributes,
      Map<String, SavedAudience> saved,
      UserFacts facts) {
    return new Parser(expression, attributes, saved, facts, List.of()).whole();
  }

  /**
   * Reads an expression about products, such as {@code price < 50 and category in (mugs, cups)}.
   *
   * @param attributes those that it may test; none for any
   */
  static Audience parseOfProducts(String expression, Collection<String> attributes) {
    return Parser.ofProducts(expression, attributes).whole();
  }

  /** The intersection. */
  static Audience all(List<Audience> parts) {
    return new Not(new Any(parts.stream().<Audience>map(Not::new).toList()));
  }

  static Audience everyone() {
    return new Not(new Any(List.of()));
  }

  /** The places of the block's users who belong. */
  BitSet in(Block block);

  /** The columns that it reads. */
  Stream<String> columns();

  /** Whether a user who has none of its tags may belong. */
  default boolean takesUntagged() {
    return columns().anyMatch(USER_ID::equals) || !in(new Block(1, Map.of())).isEmpty();
  }

  /** The column's value, or an entry of its list, passes a test. */
  record Match(String column, Predicate<String> test) implements Audience {
    @Override
    public BitSet in(Block block) {
      return block.where(column, test);
    }

    @Override
    public Stream<String> columns() {
      return Stream.of(column);
    }
  }

  /** Everyone else. */
  record Not(Audience others) implements Audience {
    @Override
    public BitSet in(Block block) {
      BitSet users = others.in(block);
      users.flip(0, block.size());
      return users;
    }

    @Override
    public Stream<String> columns() {
      return others.columns();
    }
  }

  /** The union. An intersection is the complement of the union of complements. */
  record Any(List<Audience> parts) implements Audience {
    @Override
    public BitSet in(Block block) {
      BitSet users = new BitSet(block.size());
      parts.forEach(part -> users.or(part.in(block)));
      return users;
    }

    @Override
    public Stream<String> columns() {
      return parts.stream().flatMap(Audience::columns);
    }
  }
}
