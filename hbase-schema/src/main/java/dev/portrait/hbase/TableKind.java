package dev.portrait.hbase;

import java.util.List;
import java.util.Locale;

/** Portrait's tables. */
public enum TableKind {
  PROFILE("one row per user; the key is the user id", "tag", "live"),
  ITEM("one row per product, category or brand; the key is kind:id", "info", "stat", "similar"),
  STATE(
      "the last batch's counts and factors, and stored events, for the consumer; not text",
      "batch",
      "events"),
  META("what was published, the catalogue of tags, the publish lock, and forgotten users", "m"),
  AUDIENCE("the profiles of a large shop, column by column, for audiences; not text", "b"),
  SHOP(
      "what came through the API: users' interests and tags, and withdrawn products and ads",
      "interests",
      "tags",
      "withdrawn");

  private final String purpose;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> families;

  TableKind(String purpose, String... families) {
    this.purpose = purpose;
    this.families = List.of(families);
  }

  /** The table's name inside the namespace. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String purpose() {
    return purpose;
  }

  public List<String> families() {
    return families;
  }
}
