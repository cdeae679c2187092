package dev.portrait.tags.steering.internal;

import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.measure.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps one list to so many products of a category. A product's last category counts, since that is
 * the narrowest in a path. Among products without one, like names stand for a category.
 */
final class CategoryCap {
  private static final Pattern WORD = Pattern.compile("\\p{IsHan}+|[\\p{L}&&\\P{IsHan}]{2,}");

  /** Words in which the variants of one product differ, and those that say nothing. */
  private static final Set<String> IGNORED =
      Set.of(
          ("black white grey gray red pink orange yellow green blue navy purple brown"
                  + " beige ivory cream gold silver small medium large xs xl xxl cm mm ml kg of and the with in for")
              .split(" "));

  private final ProductFacts products;
  private final int most;
  private final Map<String, Integer> counts = new HashMap<>();
  private final List<Set<String>> names = new ArrayList<>();

  /** With 0 it lets everything pass. */
  CategoryCap(ProductFacts products, int most) {
    this.products = products;
    this.most = most;
  }

  boolean hasRoomFor(String id) {
    if (most == 0) {
      return true;
    }
    String category = category(id);
    if (!category.isEmpty()) {
      return counts.getOrDefault(category, 0) < most;
    }
    Set<String> words = words(products.value(id, AttributeNames.NAME));
    return names.stream().filter(other -> areAlike(words, other)).count() < most;
  }

  void add(String id) {
    if (most > 0) {
      String category = category(id);
      if (category.isEmpty()) {
        names.add(words(products.value(id, AttributeNames.NAME)));
      } else {
        counts.merge(category, 1, Integer::sum);
      }
    }
  }

  private String category(String id) {
    List<String> all = products.values(id, AttributeNames.CATEGORY);
    return all.isEmpty() ? "" : Values.comparable(all.get(all.size() - 1));
  }

  /** Whether they share more than half of the longer one's words. */
  private static boolean areAlike(Set<String> one, Set<String> other) {
    return 2 * one.stream().filter(other::contains).count() > Math.max(one.size(), other.size());
  }

  /** Chinese has no spaces, so each pair of characters is a word. */
  private static Set<String> words(String name) {
    Set<String> words = new HashSet<>();
    for (Matcher found = WORD.matcher(name.toLowerCase(Locale.ROOT)); found.find(); ) {
      String word = found.group();
      if (Character.isIdeographic(word.codePointAt(0))) {
        for (int at = 0; at + 2 <= word.length(); at++) {
          words.add(word.substring(at, at + 2));
        }
      } else if (!IGNORED.contains(word)) {
        words.add(word);
      }
    }
    return words;
  }
}
