package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.StoreException;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.ItemStats;
import dev.portrait.tags.ranker.internal.NeighbourList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Some consecutive ids' statistics and neighbours, as {@code batch:MODEL_neighbours}: the version
 * in a byte, then as varints the first id's index, their number, and the number of all ids. An id
 * is its text after its length, its three {@link ItemStats} as floats, and a list for each {@link
 * ItemNeighbours.Table}. A list is its length, and for each entry the index as a varint and the
 * similarity in 2 bytes.
 *
 * <p>Version 1 has the ids of the model's factors, so it lacks the number of all and the texts. It
 * has only the first two tables.
 */
public final class NeighboursCodec {
  private static final int VERSION = 2;
  private static final int TABLES_OF_VERSION_1 = 2;
  private static final int MOST_ENTRY_BYTES = 7;
  private static final String CELL = "list of neighbours";

  private NeighboursCodec() {}

  /** The ids are those from the index {@code first} on. */
  public static byte[] encode(
      int first,
      List<String> ids,
      ItemStats stats,
      BiFunction<ItemNeighbours.Table, Integer, NeighbourList> search) {
    List<NeighbourList> lists = new ArrayList<>();
    int room = 32;
    for (int at = 0; at < ids.size(); at++) {
      room += 16 + 3 * ids.get(at).length();
      for (ItemNeighbours.Table table : ItemNeighbours.Table.values()) {
        lists.add(search.apply(table, first + at));
        room += 4 + MOST_ENTRY_BYTES * lists.get(lists.size() - 1).items().length;
      }
    }
    ByteCursor out = new ByteCursor(new byte[room], 1);
    out.bytes[0] = VERSION;
    out.putVarint(first);
    out.putVarint(ids.size());
    out.putVarint(stats.items());
    int tables = ItemNeighbours.Table.values().length;
    for (int at = 0; at < ids.size(); at++) {
      byte[] id = ids.get(at).getBytes(UTF_8);
      out.putVarint(id.length);
      out.putBytes(id);
      out.putFloat(stats.users()[first + at]);
      out.putFloat(stats.trend()[first + at]);
      out.putFloat(stats.repeats()[first + at]);
      lists.subList(at * tables, (at + 1) * tables).forEach(list -> put(list, out));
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

  /**
   * A cell's first numbers.
   *
   * @param all the number of the ranker's ids; 0 in version 1
   */
  public record Head(int first, int count, int all) {}

  public static Head head(byte[] cell) throws StoreException {
    return head(new ByteCursor(cell, 0));
  }

  private static Head head(ByteCursor in) throws StoreException {
    int version = in.version(VERSION, CELL);
    return new Head((int) in.varint(), (int) in.varint(), version == 1 ? 0 : (int) in.varint());
  }

  /** Reads a cell into its place, and passes on the texts of its ids. */
  public static void decode(byte[] cell, int from, ItemNeighbours into, Consumer<String> ids)
      throws StoreException {
    ByteCursor in = new ByteCursor(cell, from);
    Head head = head(in);
    int tables = head.all == 0 ? TABLES_OF_VERSION_1 : into.lists().length;
    for (int item = head.first; item < head.first + head.count; item++) {
      if (head.all > 0) {
        ids.accept(in.getText((int) in.varint()));
      }
      into.stats().users()[item] = in.getFloat();
      into.stats().trend()[item] = in.getFloat();
      into.stats().repeats()[item] = in.getFloat();
      for (int table = 0; table < tables; table++) {
        into.lists()[table][item] = list(in);
      }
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
