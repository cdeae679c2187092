package dev.portrait.console.store;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A search's words. Each matches as a part of a text, whatever the case and the width of its
 * letters. Chinese has no spaces, so a Chinese word may also match in pieces.
 */
record SearchWords(List<String> words) {
  static SearchWords of(String query) {
    return new SearchWords(
        Arrays.stream(fold(query).split("\\s+"))
            .filter(word -> !word.isEmpty())
            .distinct()
            .toList());
  }

  static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).strip();
  }

  /** Whether each word stands whole in a folded text. */
  boolean wholeIn(String text) {
    return words.stream().allMatch(text::contains);
  }

  /** Whether each word stands in a folded text, whole or in pieces. */
  boolean in(String text) {
    return words.stream().allMatch(word -> text.contains(word) || inPieces(word, text));
  }

  /** A piece has two characters or more, and a cut has a Chinese character on at least one side. */
  private static boolean inPieces(String word, String text) {
    boolean[] reached = new boolean[word.length() + 1];
    reached[0] = true;
    for (int from = 0; from < word.length(); from++) {
      for (int to = from + 2;
          reached[from] && to <= word.length() && text.contains(word.substring(from, to));
          to++) {
        reached[to] |=
            to == word.length()
                || Character.isIdeographic(word.charAt(to - 1))
                || Character.isIdeographic(word.charAt(to));
      }
    }
    return reached[word.length()];
  }
}
