package dev.portrait.ingest.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What stands between the cells of a record.
 *
 * @param name as the user writes it in a setting
 * @param text the separator; for aligned columns the shortest gap, for JSON nothing
 */
public record Separator(String name, String text) {

  public static final Separator JSON = new Separator("json", "");

  /** Those that are tried unasked. The first wins a tie, so the rarest in prose come first. */
  public static final List<Separator> USUAL =
      List.of(
          new Separator("ctrl-a", "\001"),
          new Separator("tab", "\t"),
          new Separator("::", "::"),
          new Separator("^", "^"),
          new Separator("semicolon", ";"),
          new Separator("comma", ","),
          new Separator("|", "|"),
          new Separator("aligned", "  "),
          new Separator("spaces", " "));

  /** The separator with this name, or made of these few punctuation marks. */
  public static Optional<Separator> parse(String setting) {
    String name =
        switch (setting.toLowerCase(Locale.ROOT)) {
          case "\\t" -> "tab";
          case "\\001", "\\x01", "^a" -> "ctrl-a";
          case "space" -> "spaces";
          case "pipe" -> "|";
          case "caret" -> "^";
          case "jsonl" -> "json";
          default -> setting.toLowerCase(Locale.ROOT);
        };
    if (name.equals(JSON.name)) {
      return Optional.of(JSON);
    }
    for (Separator usual : USUAL) {
      if (usual.name.equals(name) || usual.text.equals(name)) {
        return Optional.of(usual);
      }
    }
    return name.matches("[\\p{Punct}&&[^\"]]{1,4}")
        ? Optional.of(new Separator(name, name))
        : Optional.empty();
  }

  public boolean isJson() {
    return text.isEmpty();
  }

  public boolean isComma() {
    return text.equals(",");
  }

  public boolean isSpaces() {
    return text.startsWith(" ");
  }
}
