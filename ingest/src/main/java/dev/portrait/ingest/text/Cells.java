package dev.portrait.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one record, as ranges of an array that has {@link Words#PADDING}. Reused. */
public final class Cells {
  /**
   * What {@link #time} is until it is set.
   *
   * @deprecated a time is a cell's text in every format
   */
  @Deprecated public static final long NO_TIME = Long.MIN_VALUE;

  static final byte DOUBLED = '"';
  static final byte BACKSLASHED = '\\';

  private final Encoding encoding;
  private final boolean utf8;
  byte[] bytes = new byte[Words.PADDING];
  int[] starts = new int[32];
  int[] ends = new int[32];
  int count;
  boolean anyEscapes;
  private long time = NO_TIME;
  private byte[] escapes = new byte[32];
  private List<byte[]> tail = List.of();

  public Cells(Encoding encoding) {
    this.encoding = encoding;
    this.utf8 = encoding.charset().equals(UTF_8);
  }

  public int count() {
    return count;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int cell) {
    return starts[cell];
  }

  public int end(int cell) {
    return ends[cell];
  }

  /**
   * What {@link #setTime} was given.
   *
   * @deprecated a time is a cell's text in every format
   */
  @Deprecated
  public long time() {
    return time;
  }

  /**
   * Keeps a time in milliseconds for {@link #time}.
   *
   * @deprecated no parser reads it
   */
  @Deprecated
  public void setTime(long millis) {
    time = millis;
  }

  public boolean isUtf8() {
    return utf8;
  }

  /** Whether the cell's bytes hold escaped quotes, so that only its text is right. */
  public boolean isEscaped(int cell) {
    return anyEscapes && escapes[cell] != 0;
  }

  /** The cell's text, with U+FFFD for what cannot be decoded. */
  public String text(int cell) {
    return unescape(cell, encoding.decode(bytes, starts[cell], ends[cell]));
  }

  /** The cell's text, or null if it is not in the file's encoding. */
  public @Nullable String strictText(int cell) {
    String text = encoding.decodeStrictly(bytes, starts[cell], ends[cell]);
    return text == null ? null : unescape(cell, text);
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      texts.add(text(i));
    }
    return texts;
  }

  /** Makes these UTF-8 cells hold values that were not cut out of a line. */
  public void set(List<String> values) {
    clear();
    int size = 0;
    for (String value : values) {
      byte[] encoded = value.getBytes(UTF_8);
      add(size, size + encoded.length, (byte) 0);
      size = append(size, encoded, 0, encoded.length);
    }
  }

  /** Makes these so many empty cells of a padded array of UTF-8, for {@link #place} to fill. */
  public void reset(byte[] array, int width) {
    clear();
    bytes = array;
    for (int cell = 0; cell < width; cell++) {
      add(0, 0, (byte) 0);
    }
  }

  /** Points these cells at one row of a batch whose offsets go column by column. */
  public void place(int[] cells, int[] offsets, int row, int rows) {
    for (int i = 0, at = row; i < cells.length; i++, at += rows) {
      starts[cells[i]] = offsets[at];
      ends[cells[i]] = offsets[at + 1];
    }
  }

  /** Cells in the same encoding that have these values after those which they {@link #copy}. */
  public Cells extendedBy(List<String> values) {
    Cells extended = new Cells(encoding);
    extended.tail = values.stream().map(value -> value.getBytes(encoding.charset())).toList();
    return extended;
  }

  /** Takes another record's cells, and after them these values in place of the earlier ones. */
  public void copy(Cells other, List<String> values) {
    tail = values.stream().map(value -> value.getBytes(encoding.charset())).toList();
    copy(other);
  }

  /** Takes another record's cells. */
  public void copy(Cells other) {
    clear();
    // A table's unused cells are empty ranges at 0.
    int from = other.count == 0 ? 0 : other.starts[0];
    int to = from;
    for (int i = 0; i < other.count; i++) {
      from = Math.min(from, other.starts[i]);
      to = Math.max(to, other.ends[i]);
    }
    int size = append(0, other.bytes, from, to);
    for (int i = 0; i < other.count; i++) {
      add(other.starts[i] - from, other.ends[i] - from, other.isEscaped(i) ? other.escapes[i] : 0);
    }
    for (byte[] value : tail) {
      add(size, size + value.length, (byte) 0);
      size = append(size, value, 0, value.length);
    }
  }

  private int append(int size, byte[] more, int from, int to) {
    if (size + to - from + Words.PADDING > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + to - from + Words.PADDING));
    }
    System.arraycopy(more, from, bytes, size, to - from);
    return size + to - from;
  }

  void clear() {
    count = 0;
    anyEscapes = false;
  }

  void add(int start, int end, byte escape) {
    // The scanner's fast path needs room for a word full of separators.
    if (count + Long.BYTES >= starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      escapes = Arrays.copyOf(escapes, 2 * count);
    }
    starts[count] = start;
    ends[count] = end;
    escapes[count++] = escape;
    anyEscapes |= escape != 0;
  }

  private String unescape(int cell, String text) {
    if (!isEscaped(cell)) {
      return text;
    }
    return escapes[cell] == DOUBLED
        ? text.replace("\"\"", "\"")
        : text.replace("\\\"", "\"").replace("\\\\", "\\");
  }
}
