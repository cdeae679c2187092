package dev.portrait.hbase;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.tags.rank.Ranking;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A ranked list as two cells: its ids, best first and joined by commas, and their scores in the
 * same order. An id that holds a comma or a quote is quoted as in CSV.
 */
public final class ListCell {
  /** Added to a list's column name to name its scores' column. */
  public static final String SCORES_SUFFIX = "_scores";

  private static final int DIGITS = 6;
  private static final long[] POWERS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
  };

  /** A cell as it grows, in UTF-8. */
  private static final class Buffer {
    byte[] bytes = new byte[128];
    int length;

    void reserve(int more) {
      if (length + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * (length + more));
      }
    }

    void add(char ascii) {
      reserve(1);
      bytes[length++] = (byte) ascii;
    }

    void add(String text) {
      byte[] utf8 = text.getBytes(UTF_8);
      reserve(utf8.length);
      System.arraycopy(utf8, 0, bytes, length, utf8.length);
      length += utf8.length;
    }

    @Override
    public String toString() {
      return new String(bytes, 0, length, UTF_8);
    }
  }

  private final Buffer ids = new Buffer();
  private final Buffer scores = new Buffer();

  public void add(String id, double score) {
    separate();
    ids.add(quote(id));
    appendScore(scores, score);
  }

  /** The same for an id in UTF-8. */
  public void add(byte[] id, int from, int length, double score) {
    ids.reserve(1 + length);
    int start = ids.length + (isEmpty() ? 0 : 1);
    for (int at = 0; at < length; at++) {
      byte next = id[from + at];
      if (next <= ',' && needsQuotes(next)) {
        add(new String(id, from, length, UTF_8), score);
        return;
      }
      ids.bytes[start + at] = next;
    }
    separate();
    ids.length += length;
    appendScore(scores, score);
  }

  private void separate() {
    if (!isEmpty()) {
      ids.add(',');
      scores.add(',');
    }
  }

  /** Starts another list. */
  public void clear() {
    ids.length = 0;
    scores.length = 0;
  }

  public boolean isEmpty() {
    return scores.length == 0;
  }

  public String ids() {
    return ids.toString();
  }

  public String scores() {
    return scores.toString();
  }

  /** Shows the bytes of the ids' cell, and then of the scores', with their number. */
  public void write(ObjIntConsumer<byte[]> idsSink, ObjIntConsumer<byte[]> scoresSink) {
    idsSink.accept(ids.bytes, ids.length);
    scoresSink.accept(scores.bytes, scores.length);
  }

  private static boolean needsQuotes(int c) {
    return c == ',' || c == '"' || c == '\n' || c == '\r';
  }

  /** A value as one CSV field. */
  public static String quote(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (needsQuotes(value.charAt(i))) {
        return '"' + value.replace("\"", "\"\"") + '"';
      }
    }
    return value;
  }

  /** The list that two cells hold. */
  static List<Ranking.Scored> entries(String idsCell, String scoresCell) {
    List<String> ids = split(idsCell);
    List<String> scores = split(scoresCell);
    return IntStream.range(0, Math.min(ids.size(), scores.size()))
        .mapToObj(i -> new Ranking.Scored(ids.get(i), Double.parseDouble(scores.get(i))))
        .toList();
  }

  /** Some entries as one cell. */
  public static String join(Stream<?> entries) {
    return entries.map(String::valueOf).map(ListCell::quote).collect(Collectors.joining(","));
  }

  /** Names and their values as one cell, in which they alternate. */
  public static String ofPairs(Map<String, String> values) {
    return join(
        values.entrySet().stream().flatMap(pair -> Stream.of(pair.getKey(), pair.getValue())));
  }

  /** The inverse of {@link #ofPairs}. */
  public static SortedMap<String, String> pairs(String cell) {
    List<String> entries = split(cell);
    SortedMap<String, String> values = new TreeMap<>();
    for (int at = 0; at + 1 < entries.size(); at += 2) {
      values.put(entries.get(at), entries.get(at + 1));
    }
    return values;
  }

  /** The entries of an ids cell or a scores cell. */
  public static List<String> split(String cell) {
    if (cell.indexOf('"') < 0) {
      return cell.isEmpty()
          ? new ArrayList<>()
          : new ArrayList<>(Arrays.asList(cell.split(",", -1)));
    }
    List<String> entries = new ArrayList<>();
    StringBuilder entry = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '"') {
        if (!quoted && i > 0 && cell.charAt(i - 1) == '"') {
          entry.append('"');
        }
        quoted = !quoted;
      } else if (c == ',' && !quoted) {
        entries.add(entry.toString());
        entry.setLength(0);
      } else {
        entry.append(c);
      }
    }
    if (!cell.isEmpty()) {
      entries.add(entry.toString());
    }
    return entries;
  }

  /** Six significant digits, with a decimal point; an exponent only below 1e-9. */
  public static String formatScore(double score) {
    Buffer text = new Buffer();
    appendScore(text, score);
    return text.toString();
  }

  private static void appendScore(Buffer text, double score) {
    if (!Double.isFinite(score)) {
      throw new IllegalArgumentException("a score must be finite, not " + score);
    }
    double size = Math.abs(score);
    if (size != 0 && (size < 1e-4 || size >= 1e5)) {
      BigDecimal rounded =
          new BigDecimal(score).round(new MathContext(DIGITS)).stripTrailingZeros();
      text.add(
          size < 1e-9
              ? rounded.toString()
              : rounded
                  .setScale(Math.max(1, rounded.scale()), RoundingMode.UNNECESSARY)
                  .toPlainString());
      return;
    }
    // The usual case by hand: a full run formats tens of millions of scores.
    int decimals = 1;
    for (int more = 1; more < POWERS.length - 1; more++) {
      decimals += size * POWERS[more] < POWERS[DIGITS - 1] ? 1 : 0;
    }
    int digits = (int) Math.round(size * POWERS[decimals]);
    int places = Math.max(decimals + 1, digits >= POWERS[DIGITS] ? DIGITS + 1 : DIGITS);
    if (score < 0) {
      text.add('-');
    }
    text.reserve(places + 1);
    byte[] out = text.bytes;
    int end = text.length + places + 1;
    int point = end - 1 - decimals;
    for (int at = end - 1; at >= text.length; at--) {
      if (at != point) {
        out[at] = (byte) ('0' + digits % 10);
        digits /= 10;
      }
    }
    out[point] = '.';
    while (end > point + 2 && out[end - 1] == '0') {
      end--;
    }
    text.length = end;
  }
}
