package dev.portrait.tags.audience;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/**
 * An inverted index of some users' columns, so that a condition is tested once for each distinct
 * value and not once for each user. A column is a run of: a value, a count, and that many users'
 * places in the block, two bytes each.
 */
public record Block(int size, Map<String, byte[]> columns) {
  /** The places of the users with a value, or a list entry, that passes. */
  BitSet where(String column, Predicate<String> test) {
    BitSet users = new BitSet(size);
    for (ByteBuffer in = open(column); in.hasRemaining(); ) {
      boolean passes = test.test(value(in));
      for (int left = in.getChar(); left > 0; left--) {
        int place = in.getChar();
        if (passes) {
          users.set(place);
        }
      }
    }
    return users;
  }

  /** Passes on each value that any of these users has, with how many of them have it. */
  public void count(String column, BitSet users, ObjIntConsumer<String> sink) {
    for (ByteBuffer in = open(column); in.hasRemaining(); ) {
      String value = value(in);
      int count = 0;
      for (int left = in.getChar(); left > 0; left--) {
        count += users.get(in.getChar()) ? 1 : 0;
      }
      if (count > 0) {
        sink.accept(value, count);
      }
    }
  }

  /** Passes on each value of a column, with the places of the users who have it. */
  public void forEach(String column, BiConsumer<String, int[]> sink) {
    for (ByteBuffer in = open(column); in.hasRemaining(); ) {
      String value = value(in);
      int[] places = new int[in.getChar()];
      for (int i = 0; i < places.length; i++) {
        places[i] = in.getChar();
      }
      sink.accept(value, places);
    }
  }

  /** With one more column, in which each user has a value of their own. */
  public Block with(String column, List<String> values) {
    List<byte[]> texts = values.stream().map(value -> value.getBytes(UTF_8)).toList();
    ByteBuffer out =
        ByteBuffer.allocate(
            texts.stream()
                .mapToInt(text -> text.length + Integer.BYTES + 2 * Character.BYTES)
                .sum());
    for (int place = 0; place < texts.size(); place++) {
      out.putInt(texts.get(place).length)
          .put(texts.get(place))
          .putChar((char) 1)
          .putChar((char) place);
    }
    Map<String, byte[]> all = new HashMap<>(columns);
    all.put(column, out.array());
    return new Block(size, all);
  }

  private ByteBuffer open(String column) {
    return ByteBuffer.wrap(columns.getOrDefault(column, new byte[0]));
  }

  private static String value(ByteBuffer in) {
    byte[] value = new byte[in.getInt()];
    in.get(value);
    return new String(value, UTF_8);
  }

  /** Collects users, one after another, until it is full. */
  public static final class Builder {
    private static final int MOST_USERS = 1 << 14;

    /** Keeps a block well below the size of cell that HBase accepts. */
    private static final int MOST_BYTES = 4 << 20;

    private final Map<String, Postings> postings = new HashMap<>();

    private int size;
    private long bytes;

    /** Gives the current user a value, or one entry of a list. */
    public void add(String column, String value) {
      byte[] utf8 = value.getBytes(UTF_8);
      add(column, utf8, 0, utf8.length);
    }

    /** The same in UTF-8. */
    public void add(String column, byte[] value, int from, int to) {
      bytes += postings(column).add(size, value, from, to);
    }

    /**
     * Gives the current user each entry of a list that is in UTF-8, and is split at every comma.
     */
    public void addEach(String column, byte[] list, int from, int to) {
      Postings entries = postings(column);
      for (int start = from, end = from; start < to; start = ++end) {
        while (end < to && list[end] != ',') {
          end++;
        }
        bytes += entries.add(size, list, start, end);
      }
    }

    private Postings postings(String column) {
      return postings.computeIfAbsent(column, absent -> new Postings());
    }

    public void endUser(String id) {
      size++;
      bytes += 1 + 3L * id.length();
    }

    public boolean isFull() {
      return size >= MOST_USERS || bytes >= MOST_BYTES;
    }

    public Block build() {
      Map<String, byte[]> columns = new HashMap<>();
      postings.forEach((column, values) -> columns.put(column, values.encode()));
      return new Block(size, columns);
    }
  }
}
