package dev.portrait.hbase.live.internal;

import dev.portrait.hbase.StoreException;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.ItemStats;
import dev.portrait.tags.ranker.internal.NeighbourList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Some consecutive ids' statistics and neighbours, as {@code batch:MODEL_neighbours}: the version
 * in a byte, then the first id's index and their number as varints. An id is its three {@link
 * ItemStats} as floats, and its two lists. A list is its length, and for each entry the index as a
 * varint and the similarity in 2 bytes.
 */
public final class NeighboursCodec {
  private static final int VERSION = 1;
  private static final int MOST_ENTRY_BYTES = 7;

  private NeighboursCodec() {}

  /** The lists are those of the ids from {@code first} on. */
  public static byte[] encode(
      int first, ItemStats stats, List<NeighbourList> together, List<NeighbourList> following) {
    int entries =
        Stream.concat(together.stream(), following.stream())
            .mapToInt(list -> list.items().length)
            .sum();
    ByteCursor out =
        new ByteCursor(new byte[16 + 24 * together.size() + MOST_ENTRY_BYTES * entries], 1);
    out.bytes[0] = VERSION;
    out.putVarint(first);
    out.putVarint(together.size());
    for (int i = 0; i < together.size(); i++) {
      out.putFloat(stats.users()[first + i]);
      out.putFloat(stats.trend()[first + i]);
      out.putFloat(stats.repeats()[first + i]);
      put(together.get(i), out);
      put(following.get(i), out);
    }
    return out.written();
  }

  private static void put(NeighbourList list, ByteCursor out) {
    out.putVarint(list.items().length);
    for (int entry = 0; entry < list.items().length; entry++) {
      out.putVarint(list.items()[entry]);
      out.putChar(list.similarities()[entry]);
    }
  }

  /** A cell's number of ids. */
  public static int size(byte[] cell) {
    ByteCursor in = new ByteCursor(cell, 1);
    in.varint();
    return (int) in.varint();
  }

  /** Reads a cell into its place. */
  public static void decode(byte[] cell, int from, ItemNeighbours into) throws StoreException {
    ByteCursor in = new ByteCursor(cell, from);
    in.requireVersion(VERSION, "list of neighbours");
    int first = (int) in.varint();
    int count = (int) in.varint();
    for (int item = first; item < first + count; item++) {
      into.stats().users()[item] = in.getFloat();
      into.stats().trend()[item] = in.getFloat();
      into.stats().repeats()[item] = in.getFloat();
      into.together()[item] = list(in);
      into.following()[item] = list(in);
    }
  }

  private static NeighbourList list(ByteCursor in) {
    int size = (int) in.varint();
    NeighbourList list =
        size == 0 ? NeighbourList.NONE : new NeighbourList(new int[size], new char[size]);
    for (int entry = 0; entry < size; entry++) {
      list.items()[entry] = (int) in.varint();
      list.similarities()[entry] = in.getChar();
    }
    return list;
  }
}
