package dev.portrait.tags.audience;

import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.measure.Values;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Reads a test of a product's attribute. Any attribute may have several values, as a category does,
 * so {@code =} asks whether one of them is equal and {@code !=} whether none is.
 */
final class ProductTest {
  private final Parser parser;
  private final String attribute;

  private ProductTest(Parser parser, String attribute) {
    this.parser = parser;
    this.attribute = attribute;
  }

  /** With no {@code known} attributes, any name is taken. */
  static Audience read(Parser parser, Collection<String> known) {
    Token word = parser.word("an attribute");
    String attribute = AttributeNames.of(word.text());
    if (!known.isEmpty() && !known.contains(attribute)) {
      throw parser.mistake(
          word,
          "no product has the attribute `"
              + word.text()
              + "`; they have "
              + String.join(", ", new TreeSet<>(known)));
    }
    return new ProductTest(parser, attribute).test();
  }

  private Audience test() {
    if (parser.take("=") || parser.take("==")) {
      return oneOf(List.of(value()));
    }
    if (parser.take("!=")) {
      return new Audience.Not(oneOf(List.of(value())));
    }
    if (parser.take("in") || parser.take("has")) {
      return oneOf(parser.isAt("(") ? parser.listOf(this::value) : List.of(value()));
    }
    if (parser.take("not")) {
      parser.expect("in", "`in`");
      return new Audience.Not(oneOf(parser.listOf(this::value)));
    }
    return new Audience.Match(
        attribute, parser.test(new Attribute(attribute, attribute, Attribute.Type.TEXT, Map.of())));
  }

  private String value() {
    Token word = parser.word("a value");
    String value = comparable(word.text());
    if (attribute.equals(AttributeNames.IN_STOCK)
        && !value.equals("true")
        && !value.equals("false")) {
      throw parser.mistake(word, "in_stock is true or false");
    }
    if (attribute.equals(AttributeNames.PRICE) && Values.number(value) == null) {
      throw parser.mistake(word, "`" + word.text() + "` is not a number like 12.5");
    }
    return value;
  }

  private Audience oneOf(List<String> values) {
    Set<String> wanted = Set.copyOf(values);
    return new Audience.Match(attribute, value -> wanted.contains(comparable(value)));
  }

  /** Two products' ids may differ in case alone. */
  private String comparable(String text) {
    return attribute.equals(AttributeNames.ID) ? text : Values.comparable(text);
  }
}
