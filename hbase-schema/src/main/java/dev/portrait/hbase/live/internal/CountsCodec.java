package dev.portrait.hbase.live.internal;

import dev.portrait.hbase.live.Event;

/**
 * A user's counts for one model, in a run's score files and in {@code batch:MODEL_counts} alike.
 * Pair after pair: the id after its length, a count for each of {@link Event#BTAGS}, and the score
 * as a float with its lowest byte first. Lengths and counts are base-128 varints.
 */
public final class CountsCodec {
  private static final int BTAGS = Event.BTAGS.size();

  private CountsCodec() {}

  /** The room that a pair needs. */
  public static int mostBytes(int idLength) {
    return idLength + (1 + BTAGS) * ByteCursor.VARINT_BYTES + Float.BYTES;
  }

  /** Writes a pair at the start of {@code out}, and returns its length. */
  public static int write(
      byte[] id, int idFrom, int idLength, long[] counts, int countsFrom, float score, byte[] out) {
    ByteCursor cursor = new ByteCursor(out, 0);
    cursor.putVarint(idLength);
    System.arraycopy(id, idFrom, out, cursor.at, idLength);
    cursor.at += idLength;
    for (int btag = 0; btag < BTAGS; btag++) {
      cursor.putVarint(counts[countsFrom + btag]);
    }
    cursor.putFloat(score);
    return cursor.at;
  }

  /** One pair after another. */
  public static final class Pair {
    private final long[] counts = new long[BTAGS];
    private int idFrom;
    private int idLength;
    private float score;

    /** Reads the pair that starts at {@code at}, and returns where it ends. */
    public int read(byte[] bytes, int at) {
      ByteCursor cursor = new ByteCursor(bytes, at);
      idLength = (int) cursor.varint();
      idFrom = cursor.at;
      cursor.at += idLength;
      for (int btag = 0; btag < BTAGS; btag++) {
        counts[btag] = cursor.varint();
      }
      score = cursor.getFloat();
      return cursor.at;
    }

    public int idFrom() {
      return idFrom;
    }

    public int idLength() {
      return idLength;
    }

    /** The next {@link #read} overwrites them. */
    public long[] counts() {
      return counts;
    }

    public float score() {
      return score;
    }
  }
}
