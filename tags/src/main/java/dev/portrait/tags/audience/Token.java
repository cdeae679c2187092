package dev.portrait.tags.audience;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A word, a quoted text or a sign of an expression; the last token is empty and not quoted. */
record Token(String text, int offset, boolean quoted) {
  private static final String SIGNS = "(),=<>!";
  private static final String SAVED = "audience:";
  private static final String CONTROL = "control:";

  static List<Token> split(String expression) {
    // A Chinese keyboard types these without being asked; each stands for one character.
    String narrow =
        expression
            .replace('（', '(')
            .replace('）', ')')
            .replace('，', ',')
            .replace('“', '"')
            .replace('”', '"');
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    while (at < narrow.length()) {
      char first = narrow.charAt(at);
      int start = at++;
      if (first == '"' || first == '\'') {
        at = endOfQuote(expression, narrow, start);
        String quote = String.valueOf(first);
        tokens.add(
            new Token(
                expression.substring(start + 1, at - 1).replace(quote + quote, quote),
                start,
                true));
      } else if (SIGNS.indexOf(first) >= 0) {
        at += "=<>!".indexOf(first) >= 0 && narrow.startsWith("=", at) ? 1 : 0;
        tokens.add(new Token(narrow.substring(start, at), start, false));
      } else if (!isSpace(first)) {
        while (at < narrow.length()
            && !isSpace(narrow.charAt(at))
            && SIGNS.indexOf(narrow.charAt(at)) < 0) {
          at++;
        }
        tokens.add(new Token(narrow.substring(start, at), start, false));
      }
    }
    tokens.add(new Token("", expression.length(), false));
    return tokens;
  }

  private static int endOfQuote(String expression, String narrow, int start) {
    char quote = narrow.charAt(start);
    int end = start;
    do {
      end = narrow.indexOf(quote, end + 1) + 1;
      if (end == 0) {
        throw new AudienceException(expression, start, "this quote is not closed");
      }
    } while (end < narrow.length() && narrow.charAt(end) == quote);
    return end;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  boolean is(String word) {
    return !quoted && text.equalsIgnoreCase(word);
  }

  /** Whether it stands for a saved audience, or for the control group of one. */
  boolean isReference() {
    return startsWith(SAVED) || isControlGroup();
  }

  boolean isExperiment() {
    return startsWith("experiment:");
  }

  boolean isControlGroup() {
    return startsWith(CONTROL);
  }

  String referredName() {
    return text.substring(text.indexOf(':') + 1).toLowerCase(Locale.ROOT);
  }

  private boolean startsWith(String prefix) {
    return !quoted && text.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  boolean isWord() {
    return quoted || (!text.isEmpty() && SIGNS.indexOf(text.charAt(0)) < 0);
  }
}
