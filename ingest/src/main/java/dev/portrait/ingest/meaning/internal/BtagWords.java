package dev.portrait.ingest.meaning.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Btag;
import dev.portrait.ingest.mapping.internal.MappingFiles;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.text.Words;
import dev.portrait.ingest.value.Texts;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Knows what a log's words for actions mean. A meaning is a btag's ordinal, or a constant here. */
public final class BtagWords {
  public static final int IGNORED = -1;
  public static final int UNKNOWN = -2;

  private static final Map<String, Integer> USUAL_MEANINGS = usualMeanings();
  private static final int SLOT_BITS = 8;

  private final Map<String, Integer> meanings = new HashMap<>();
  // The spellings met so far, each as its length and its first and last eight bytes.
  private final long[] heads = new long[1 << SLOT_BITS];
  private final long[] tails = new long[1 << SLOT_BITS];
  private final int[] lengths = new int[1 << SLOT_BITS];
  private final int[] cached = new int[1 << SLOT_BITS];

  public BtagWords(ReadRules options) {
    for (Map.Entry<String, Optional<Btag>> word : options.btags().entrySet()) {
      Optional<Btag> btag = word.getValue();
      meanings.put(key(word.getKey()), btag.isPresent() ? btag.get().ordinal() : IGNORED);
    }
  }

  private static Map<String, Integer> usualMeanings() {
    Map<String, Integer> usual = new HashMap<>();
    for (Btag btag : Btag.values()) {
      MappingFiles.words("actions." + btag.key())
          .forEach(word -> usual.put(key(word), btag.ordinal()));
    }
    MappingFiles.words("actions.ignore").forEach(word -> usual.put(key(word), IGNORED));
    return usual;
  }

  /** The btag for which this is one of the usual words. */
  static Optional<Btag> usual(String word) {
    int meaning = USUAL_MEANINGS.getOrDefault(key(word), UNKNOWN);
    return meaning < 0 ? Optional.empty() : Optional.of(Btag.values()[meaning]);
  }

  public int meaning(String word) {
    String key = key(word);
    return meanings.getOrDefault(key, USUAL_MEANINGS.getOrDefault(key, UNKNOWN));
  }

  public int meaning(Cells cells, int cell) {
    return meaning(cells.bytes(), cells.start(cell), cells.end(cell), cells, cell);
  }

  /** Of a range of a padded array of UTF-8. */
  public int meaning(byte[] bytes, int from, int to) {
    return meaning(bytes, from, to, null, 0);
  }

  private int meaning(byte[] bytes, int from, int to, @Nullable Cells cells, int cell) {
    int length = to - from;
    if (length == 0 || length > 16) {
      return decode(bytes, from, to, cells, cell);
    }
    long head = Words.first(Words.at(bytes, from), Math.min(length, 8));
    long tail = length > 8 ? Words.at(bytes, from + length - 8) : 0;
    int slot = (int) (((head + tail) * 0x9e3779b97f4a7c15L) >>> (64 - SLOT_BITS));
    if (heads[slot] != head || tails[slot] != tail || lengths[slot] != length) {
      heads[slot] = head;
      tails[slot] = tail;
      lengths[slot] = length;
      cached[slot] = decode(bytes, from, to, cells, cell);
    }
    return cached[slot];
  }

  private int decode(byte[] bytes, int from, int to, @Nullable Cells cells, int cell) {
    return meaning(cells == null ? new String(bytes, from, to - from, UTF_8) : cells.text(cell));
  }

  // Codes keep their punctuation, or -1 would be 1 and 1.0 would be 10.
  public static String key(String word) {
    String folded = Texts.fold(word);
    if (!folded.isEmpty() && !Texts.isDigits(folded)) {
      return folded;
    }
    String code = Texts.narrow(Texts.tidy(word));
    return code.endsWith(".0") ? code.substring(0, code.length() - 2) : code;
  }
}
