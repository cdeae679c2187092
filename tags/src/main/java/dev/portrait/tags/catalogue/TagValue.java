package dev.portrait.tags.catalogue;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One value of a tag. A level of a mined tag has no rule.
 *
 * @param id what the profile's cell holds
 * @param texts the comparable texts that give this value
 * @param otherwise whether it is for the users that no other value takes
 * @param englishName a second name, if the file gives one
 */
public record TagValue(
    String id,
    String name,
    Set<String> texts,
    Optional<Range> range,
    boolean otherwise,
    @Nullable String englishName) {
  /**
   * A value with one name.
   *
   * @deprecated The full constructor also takes the English name.
   */
  @Deprecated(since = "0.3.0")
  public TagValue(
      String id, String name, Set<String> texts, Optional<Range> range, boolean otherwise) {
    this(id, name, texts, range, otherwise, null);
  }

  boolean hasRule() {
    return !texts.isEmpty() || range.isPresent();
  }
}
