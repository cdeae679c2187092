package dev.portrait.tags.audience;

import dev.portrait.tags.audience.internal.UserFacts;
import dev.portrait.tags.measure.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recursive descent: {@code not} binds tighter than {@code and}, and that tighter than {@code or}.
 */
final class Parser {
  private static final int DEEPEST = 100;

  /** In words and signs. Each saved audience that uses another twice doubles its length. */
  private static final int LONGEST_EXPANSION = 10_000;

  /** In words. A longer name has to be quoted. */
  private static final int LONGEST_NAME = 8;

  private static final Map<String, IntPredicate> COMPARISONS =
      Map.of(
          "<",
          sign -> sign < 0,
          "<=",
          sign -> sign <= 0,
          ">",
          sign -> sign > 0,
          ">=",
          sign -> sign >= 0);

  private final String expression;
  private final List<Attribute> attributes;
  private final List<Token> tokens;
  private final Map<String, SavedAudience> saved;
  private final UserFacts facts;
  private final List<String> path;

  /** Their attributes, if the expression is about products and not about users. */
  private @Nullable Collection<String> products;

  private int next;

  /** The parser of what the user wrote, which stays at the saved audience that is being read. */
  private Parser outermost = this;

  private int expanded;

  /** The path names the saved audiences that lead to this expression, outermost first. */
  Parser(
      String expression,
      List<Attribute> attributes,
      Map<String, SavedAudience> saved,
      UserFacts facts,
      List<String> path) {
    this.expression = expression;
    this.attributes = attributes;
    this.tokens = Token.split(expression);
    this.saved = saved;
    this.facts = facts;
    this.path = path;
  }

  static Parser ofProducts(String expression, Collection<String> attributes) {
    Parser parser = new Parser(expression, List.of(), Map.of(), UserFacts.NONE, List.of());
    parser.products = attributes;
    return parser;
  }

  Audience whole() {
    return whole(0);
  }

  private Audience whole(int depth) {
    Audience audience = or(depth);
    expect("", "`and`, `or` or the end");
    return audience;
  }

  private Audience or(int depth) {
    List<Audience> parts = new ArrayList<>();
    do {
      parts.add(and(depth));
    } while (take("or"));
    return parts.size() == 1 ? parts.get(0) : new Audience.Any(parts);
  }

  private Audience and(int depth) {
    List<Audience> parts = new ArrayList<>();
    do {
      parts.add(term(depth));
    } while (take("and"));
    return parts.size() == 1 ? parts.get(0) : Audience.all(parts);
  }

  private Audience term(int depth) {
    if (depth > DEEPEST) {
      throw mistake(tokens.get(next), "the expression is nested more than " + DEEPEST + " deep");
    }
    if (take("not")) {
      return new Audience.Not(term(depth + 1));
    }
    if (take("(")) {
      Audience inner = or(depth + 1);
      expect(")", "`and`, `or` or `)`");
      return inner;
    }
    if (products != null) {
      return ProductTest.read(this, products);
    }
    if (tokens.get(next).isReference()) {
      Audience referred = referred(tokens.get(next), depth + 1);
      next++;
      return referred;
    }
    if ((isAt("did") || isAt("times")) && tokens.get(next + 1).is("(")) {
      return EventTest.read(this, facts);
    }
    if (tokens.get(next).isExperiment()) {
      return experiment();
    }
    Attribute attribute = attribute();
    return new Audience.Match(attribute.id(), test(attribute));
  }

  private Audience experiment() {
    Token token = tokens.get(next++);
    String[] nameAndArm = token.referredName().split(":", 2);
    try {
      return new Audience.Match(
          Audience.USER_ID,
          facts.inExperiment(nameAndArm[0], nameAndArm.length > 1 ? nameAndArm[1] : ""));
    } catch (IllegalArgumentException e) {
      throw mistake(token, String.valueOf(e.getMessage()));
    }
  }

  private Audience referred(Token token, int depth) {
    String name = token.referredName();
    List<String> longer = Stream.concat(path.stream(), Stream.of(name)).toList();
    if (path.contains(name)) {
      throw mistake(token, name + " would use itself: " + String.join(" uses ", longer));
    }
    SavedAudience found = saved.get(name);
    if (found == null) {
      throw mistake(
          token,
          "there is no saved audience `"
              + name
              + (saved.isEmpty()
                  ? "`"
                  : "`; there are " + String.join(", ", new TreeSet<>(saved.keySet()))));
    }
    Holdout holdout = found.holdout();
    if (holdout == null && token.isControlGroup()) {
      throw mistake(token, name + " has no holdout, and so no control group");
    }
    Parser inner = new Parser(found.where(), attributes, saved, facts, longer);
    inner.outermost = outermost;
    outermost.expanded += inner.tokens.size();
    if (outermost.expanded > LONGEST_EXPANSION) {
      throw mistake(token, "the saved audiences come to more than 10,000 words, written out");
    }
    Audience all = found.where().isBlank() ? Audience.everyone() : inner.whole(depth);
    if (holdout == null) {
      return all;
    }
    return token.isControlGroup() ? holdout.control(all) : holdout.target(all);
  }

  Predicate<String> test(Attribute attribute) {
    if (attribute.type() == Attribute.Type.LIST) {
      expect("has", "`has`, since " + attribute.id() + " is a list");
      return tokens.get(next).is("(") ? oneOf(attribute) : value(attribute);
    }
    if (take("=") || take("==")) {
      return value(attribute);
    }
    if (take("!=")) {
      return value(attribute).negate();
    }
    if (take("in")) {
      return oneOf(attribute);
    }
    if (take("not")) {
      expect("in", "`in`");
      return oneOf(attribute).negate();
    }
    if (attribute.type() == Attribute.Type.LABEL) {
      throw unexpected(
          "=, !=, `in` or `not in`, since " + attribute.id() + " is one of " + valuesOf(attribute));
    }
    for (Map.Entry<String, IntPredicate> comparison : COMPARISONS.entrySet()) {
      if (take(comparison.getKey())) {
        return compared(comparison.getValue());
      }
    }
    if (attribute.type() == Attribute.Type.TEXT && take("contains")) {
      String part = word("a text").text().toLowerCase(Locale.ROOT);
      return cell -> cell.toLowerCase(Locale.ROOT).contains(part);
    }
    throw unexpected(
        "=, !=, <, <=, >, >=, "
            + (attribute.type() == Attribute.Type.TEXT ? "`contains`, " : "")
            + "`in` or `not in`");
  }

  private Predicate<String> oneOf(Attribute attribute) {
    List<Predicate<String>> tests = listOf(() -> value(attribute));
    return cell -> tests.stream().anyMatch(test -> test.test(cell));
  }

  /** Entries in brackets, joined by commas. */
  <T> List<T> listOf(Supplier<T> entry) {
    expect("(", "`(`");
    List<T> entries = new ArrayList<>();
    do {
      entries.add(entry.get());
    } while (take(","));
    expect(")", "`,` or `)`");
    return entries;
  }

  private Predicate<String> value(Attribute attribute) {
    if (attribute.type() == Attribute.Type.NUMBER) {
      return compared(sign -> sign == 0);
    }
    if (attribute.type() != Attribute.Type.LABEL) {
      return word("a value").text()::equals;
    }
    Names names = new Names(attribute.values(), attribute.englishValues());
    Token word = phrase(names, "one of " + valuesOf(attribute));
    String id =
        find(word, names)
            .orElseThrow(
                () ->
                    mistake(
                        word,
                        attribute.id()
                            + " has no value `"
                            + word.text()
                            + "`; it has "
                            + valuesOf(attribute)));
    return id::equals;
  }

  private Predicate<String> compared(IntPredicate accepts) {
    Token word = word("a number");
    BigDecimal bound = Values.number(word.text());
    if (bound == null) {
      throw mistake(word, "`" + word.text() + "` is not a number like 12.5");
    }
    return cell -> {
      BigDecimal number = Values.number(cell);
      return number != null && accepts.test(number.compareTo(bound));
    };
  }

  private Attribute attribute() {
    Names names = Names.of(attributes);
    Token word = phrase(names, "a tag");
    String id =
        find(word, names)
            .orElseThrow(
                () ->
                    mistake(
                        word,
                        "there is no tag `"
                            + word.text()
                            + "`; the published tags are "
                            + String.join(", ", names.byId().keySet())));
    return attributes.stream()
        .filter(attribute -> attribute.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  /** The next word, or the longest run of unquoted words that is a name, as in very high. */
  private Token phrase(Names names, String expected) {
    Token longest = word(expected);
    Token run = longest;
    int last = Math.min(tokens.size() - 1, next + LONGEST_NAME - 1);
    for (int at = next; at < last && !run.quoted(); at++) {
      Token more = tokens.get(at);
      if (more.quoted() || !more.isWord()) {
        break;
      }
      run = new Token(run.text() + " " + more.text(), run.offset(), false);
      if (!names.idsOf(run.text()).isEmpty()) {
        longest = run;
        next = at + 1;
      }
    }
    return longest;
  }

  private Optional<String> find(Token word, Names names) {
    List<String> ids = names.idsOf(word.text());
    if (ids.size() > 1) {
      throw mistake(
          word,
          "`" + word.text() + "` is the name of " + String.join(" and ", ids) + "; write the id");
    }
    return ids.stream().findFirst();
  }

  private static String valuesOf(Attribute attribute) {
    return String.join(", ", attribute.values().keySet());
  }

  boolean isAt(String word) {
    return tokens.get(next).is(word);
  }

  boolean take(String word) {
    boolean found = isAt(word);
    next += found ? 1 : 0;
    return found;
  }

  void expect(String word, String expected) {
    if (!take(word)) {
      throw unexpected(expected);
    }
  }

  Token word(String expected) {
    if (!tokens.get(next).isWord()) {
      throw unexpected(expected);
    }
    return tokens.get(next++);
  }

  private AudienceException unexpected(String expected) {
    Token found = tokens.get(next);
    return mistake(
        found,
        (found.is("") ? "the expression ends" : "found `" + found.text() + "`")
            + " where it needs "
            + expected);
  }

  AudienceException mistake(Token token, String problem) {
    return outermost == this
        ? new AudienceException(expression, token.offset(), problem)
        : outermost.mistake(
            outermost.tokens.get(outermost.next),
            "in the saved audience " + path.get(path.size() - 1) + ", " + problem);
  }
}
