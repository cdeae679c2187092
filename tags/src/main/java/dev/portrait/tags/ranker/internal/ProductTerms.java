package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.cold.Terms;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words that describe each product, as TF-IDF vectors of length 1. */
public final class ProductTerms {
  public static final ProductTerms NONE = new ProductTerms(0);

  /** A term of more new products than this says too little to be worth the work. */
  private static final int MOST_PER_TERM = 2000;

  /** Chinese and Japanese have no spaces, so each pair of their characters is a word. */
  private static final Pattern WORD =
      Pattern.compile(
          "([\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]+)|[\\p{L}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]+");

  private static final int[] NO_TERMS = {};

  /** Receives a product and what one shared term adds to its cosine. */
  interface Sink {
    void add(int item, float weight);
  }

  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[][] terms;
  private int described;

  /** For so many ids, none of which has a description yet. */
  public ProductTerms(int items) {
    terms = new int[items][];
    Arrays.fill(terms, NO_TERMS);
  }

  /** Takes a product's name, and its categories, brand and tags, each of which is one term. */
  public void describe(int item, String name, Collection<String> labels) {
    SortedSet<String> found = new TreeSet<>();
    for (Matcher word = WORD.matcher(Terms.normalise(name)); word.find(); ) {
      int[] points = word.group().codePoints().toArray();
      if (word.group(1) == null || points.length == 1) {
        found.add(word.group());
      }
      for (int at = 0; word.group(1) != null && at + 1 < points.length; at++) {
        found.add(new String(points, at, 2));
      }
    }
    labels.stream()
        .filter(label -> !label.isBlank())
        .forEach(label -> found.add("#" + Terms.normalise(label)));
    terms[item] =
        found.stream()
            .mapToInt(term -> numbers.computeIfAbsent(term, first -> numbers.size()))
            .toArray();
    described++;
  }

  boolean describes(int item) {
    return item < terms.length && terms[item].length > 0;
  }

  /** An inverted index of some of the products. */
  Index index(IntPredicate indexed) {
    return new Index(indexed);
  }

  final class Index {
    private final float[] squaredIdfs = new float[numbers.size()];
    private final float[] scales = new float[terms.length];
    private final int[][] postings = new int[numbers.size()][];

    private Index(IntPredicate indexed) {
      int[] all = new int[numbers.size()];
      int[] listed = new int[numbers.size()];
      for (int item = 0; item < terms.length; item++) {
        for (int term : terms[item]) {
          all[term]++;
          listed[term] += indexed.test(item) ? 1 : 0;
        }
      }
      for (int term = 0; term < all.length; term++) {
        squaredIdfs[term] = (float) Math.pow(Math.log((described + 1.0) / (all[term] + 1)), 2);
        listed[term] = listed[term] > MOST_PER_TERM || squaredIdfs[term] == 0 ? 0 : listed[term];
        postings[term] = new int[listed[term]];
      }
      for (int item = 0; item < terms.length; item++) {
        double squares = 1e-12;
        for (int term : terms[item]) {
          squares += squaredIdfs[term];
          if (listed[term] > 0 && indexed.test(item)) {
            postings[term][--listed[term]] = item;
          }
        }
        scales[item] = (float) (1 / Math.sqrt(squares));
      }
    }

    void forEachShared(int item, Sink sink) {
      for (int term : describes(item) ? terms[item] : NO_TERMS) {
        for (int other : postings[term]) {
          sink.add(other, squaredIdfs[term] * scales[item] * scales[other]);
        }
      }
    }
  }
}
