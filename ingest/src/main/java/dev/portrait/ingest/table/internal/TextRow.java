package dev.portrait.ingest.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.text.Utf8;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * One row's typed values in the spelling that a CSV file would have, as consecutive cells of one
 * array. That is how one parser serves every format.
 */
public final class TextRow {
  private static final int DAY_SECONDS = 86_400;

  /** Room for any number or time, and for the words that are read past a cell's end. */
  private static final int SLACK = 64;

  /** A list can refer to one long value in a dictionary so often that no heap holds the row. */
  private static final long MAX_BYTES = Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 8);

  private final char decimalMark;
  private byte[] bytes = new byte[4 * SLACK];
  private int[] offsets = new int[16];
  private int count;
  private long popped;
  private long lastDay = Long.MIN_VALUE;
  private byte[] lastDate = new byte[0];

  public TextRow(char decimalMark) {
    this.decimalMark = decimalMark;
  }

  /** Starts the next row. */
  public void clear() {
    count = 0;
    popped = 0;
  }

  /** The bytes of this row's cells, with those that were {@linkplain #pop removed}. */
  public long size() {
    return popped + offsets[count];
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Where each cell starts, and the last one ends. */
  public int[] offsets() {
    return offsets;
  }

  /** Removes the last cell, and returns its text. */
  public String pop() {
    count--;
    popped += offsets[count + 1] - offsets[count];
    return new String(bytes, offsets[count], offsets[count + 1] - offsets[count], UTF_8);
  }

  public void addMissing() {
    end(room(0));
  }

  public void add(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    add(encoded, 0, encoded.length);
  }

  public void add(byte[] text, int from, int length) {
    int at = room(length);
    System.arraycopy(text, from, bytes, at, length);
    end(at + length);
  }

  /** Bytes that are not declared to be text: as they are if they are UTF-8, or in hexadecimal. */
  public void addBinary(byte[] value, int from, int length) {
    for (int i = from; i < from + length; ) {
      int step = Utf8.sequenceLength(value, i, from + length);
      if (step == 0 || (value[i] >= 0 && value[i] < '\t')) {
        add(HexFormat.of().formatHex(value, from, from + length));
        return;
      }
      i += step;
    }
    add(value, from, length);
  }

  public void add(long number) {
    if (number < 0) {
      add(Long.toString(number));
      return;
    }
    // Most cells of a log are such numbers, and this allocates nothing.
    int start = room(0);
    int first = start + SLACK;
    long rest = number;
    do {
      bytes[--first] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    add(bytes, first, start + SLACK - first);
  }

  public void add(BigDecimal number) {
    // An id 12.000 could be taken for twelve thousand.
    boolean thousand = number.scale() == 3 && number.stripTrailingZeros().scale() <= 0;
    add(
        (thousand ? number.stripTrailingZeros() : number)
            .toPlainString()
            .replace('.', decimalMark));
  }

  public void addDouble(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
      add((long) number);
    } else {
      addFraction(Double.toString(number), Math.abs(number) < 0x1p53);
    }
  }

  public void addFloat(float number) {
    if (number == Math.rint(number) && Math.abs(number) < 0x1p24) {
      add((long) number);
    } else {
      addFraction(Float.toString(number), Math.abs(number) < 0x1p24);
    }
  }

  // A number that is too large to have all its digits keeps its exponent, and so passes for no id.
  private void addFraction(String shortest, boolean exact) {
    boolean plain = exact && shortest.contains("E") && !shortest.matches(".*E-\\d{2,}");
    add((plain ? new BigDecimal(shortest).toPlainString() : shortest).replace('.', decimalMark));
  }

  public void addDate(long epochDay) {
    end(date(room(0), epochDay));
  }

  /** A time of day, in so many units of a second. */
  public void addClock(long time, long perSecond) {
    long nanos = Math.floorMod(time, DAY_SECONDS * perSecond) * (1_000_000_000 / perSecond);
    add(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(nanos)));
  }

  /**
   * A timestamp, cut to the millisecond.
   *
   * @param instant whether it counts from 1970 in UTC; if not, it is a local time with no zone
   */
  public void addTimestamp(long millis, boolean instant) {
    long second = Math.floorDiv(millis, 1000);
    int milli = (int) (millis - 1000 * second);
    int ofDay = Math.floorMod(second, DAY_SECONDS);
    int at = date(room(0), Math.floorDiv(second, DAY_SECONDS));
    at = pair(at, 'T', ofDay / 3600);
    at = pair(at, ':', ofDay / 60 % 60);
    at = pair(at, ':', ofDay % 60);
    if (milli > 0) {
      at = pair(at, '.', milli / 10);
      bytes[at++] = (byte) ('0' + milli % 10);
    }
    bytes[at] = 'Z';
    end(instant ? at + 1 : at);
  }

  private int pair(int at, char before, int number) {
    bytes[at] = (byte) before;
    bytes[at + 1] = (byte) ('0' + number / 10);
    bytes[at + 2] = (byte) ('0' + number % 10);
    return at + 3;
  }

  private int date(int at, long epochDay) {
    if (epochDay != lastDay) {
      lastDay = epochDay;
      lastDate = LocalDate.ofEpochDay(epochDay).toString().getBytes(UTF_8);
    }
    System.arraycopy(lastDate, 0, bytes, at, lastDate.length);
    return at + lastDate.length;
  }

  /** Returns where the next cell starts. */
  private int room(int length) {
    if (size() + length > MAX_BYTES) {
      throw new UncheckedIOException(
          new UnreadableException(
              "a row has more than "
                  + (MAX_BYTES >> 20)
                  + " MB of text; write the file without its longest column"));
    }
    int at = offsets[count];
    if (at + length + SLACK > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (at + length + SLACK));
    }
    if (count + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    return at;
  }

  private void end(int at) {
    offsets[++count] = at;
  }
}
