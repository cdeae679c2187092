package dev.portrait.tags.audience;

import dev.portrait.tags.audience.internal.UserFacts;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An expression under a name. In other expressions {@code audience:NAME} stands for its users
 * without its control group, and {@code control:NAME} for that group.
 *
 * @param name kept in lower case
 * @param where blank for everyone
 */
public record SavedAudience(String name, String where, @Nullable Holdout holdout) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_-]{0,63}");
  private static final int LONGEST_EXPRESSION = 2000;

  public SavedAudience {
    name = name.toLowerCase(Locale.ROOT);
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "an audience's name has up to 64 letters, digits, _ and -, and starts with a letter or a digit");
    }
    if (where.codePointCount(0, where.length()) > LONGEST_EXPRESSION) {
      throw new IllegalArgumentException("a saved expression has at most 2,000 characters");
    }
  }

  /** The names of the saved audiences that an expression mentions. */
  public static Set<String> namesIn(String expression) {
    return Token.split(expression).stream()
        .filter(Token::isReference)
        .map(Token::referredName)
        .collect(Collectors.toSet());
  }

  /**
   * All of its users, with the control group.
   *
   * @param saved by name
   * @throws AudienceException also if it would use itself
   */
  public Audience parse(List<Attribute> attributes, Map<String, SavedAudience> saved) {
    return parse(attributes, saved, UserFacts.NONE);
  }

  /** The same for one that may also test events and experiments. */
  public Audience parse(
      List<Attribute> attributes, Map<String, SavedAudience> saved, UserFacts facts) {
    return where.isBlank()
        ? Audience.everyone()
        : new Parser(where, attributes, saved, facts, List.of(name)).whole();
  }
}
