package dev.portrait.tags.audience.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some users' events, column by column, so that a count reads only what it tests.
 *
 * <p>Each kind of event has five columns of ints, {@code KIND:FIELD}. {@code user} has the user's
 * place in its upper half, and in its lower one a number that the events of one occasion share.
 * {@code time} is in unsigned seconds. {@code product}, {@code cate} and {@code brand} are places
 * in the column {@code #FIELD}, whose ids are joined by line breaks.
 */
public record EventBlock(int size, Map<String, byte[]> columns) {
  private static final String USER = "user";
  private static final String TIME = "time";
  private static final List<String> IDS =
      List.of(EventFilter.PRODUCT, EventFilter.CATE, EventFilter.BRAND);
  private static final int PLACE_SHIFT = 16;

  /** The columns that {@link #count} needs for a filter. */
  public static Set<String> columnsOf(EventFilter filter) {
    Set<String> columns =
        new HashSet<>(List.of(column(filter.kind(), USER), column(filter.kind(), TIME)));
    for (EventFilter.Condition condition : filter.conditions()) {
      for (String field :
          condition.products().isEmpty()
              ? List.of(condition.field())
              : List.of(condition.field(), EventFilter.PRODUCT)) {
        columns.add(column(filter.kind(), field));
        columns.add("#" + field);
      }
    }
    return columns;
  }

  private static String column(String kind, String field) {
    return kind + ":" + field;
  }

  private IntBuffer ints(String column) {
    return ByteBuffer.wrap(columns.getOrDefault(column, new byte[0])).asIntBuffer();
  }

  /** For each user, the occasions with an event that passes. */
  public int[] count(EventFilter filter) {
    int[] counts = new int[size];
    IntBuffer users = ints(column(filter.kind(), USER));
    IntBuffer times = ints(column(filter.kind(), TIME));
    IntPredicate passes = event -> true;
    for (EventFilter.Condition condition : filter.conditions()) {
      passes =
          passes.and(
              among(filter.kind(), condition.field(), condition.ids())
                  .or(among(filter.kind(), EventFilter.PRODUCT, condition.products())));
    }
    int counted = -1;
    for (int event = 0; event < users.limit(); event++) {
      long second = Integer.toUnsignedLong(times.get(event));
      if (second >= filter.from()
          && second < filter.to()
          && users.get(event) != counted
          && passes.test(event)) {
        counted = users.get(event);
        counts[counted >> PLACE_SHIFT]++;
      }
    }
    return counts;
  }

  private IntPredicate among(String kind, String field, Set<String> wanted) {
    if (wanted.isEmpty()) {
      return event -> false;
    }
    String[] ids =
        new String(columns.getOrDefault("#" + field, new byte[0]), UTF_8).split("\n", -1);
    BitSet found = new BitSet();
    IntStream.range(0, ids.length).filter(id -> wanted.contains(ids[id])).forEach(found::set);
    IntBuffer values = ints(column(kind, field));
    return event -> found.get(values.get(event));
  }

  /** Without the user at this place. */
  public EventBlock without(int place) {
    Map<String, byte[]> left = new HashMap<>(columns);
    for (String name : columns.keySet()) {
      if (!name.startsWith("#")) {
        IntBuffer users = ints(column(name.substring(0, name.indexOf(':')), USER));
        IntBuffer values = ints(name);
        int shift = name.endsWith(":" + USER) ? 1 << PLACE_SHIFT : 0;
        left.put(
            name,
            bytes(
                IntStream.range(0, users.limit())
                    .filter(event -> users.get(event) >> PLACE_SHIFT != place)
                    .map(
                        event ->
                            values.get(event)
                                - (users.get(event) >> PLACE_SHIFT > place ? shift : 0))));
      }
    }
    return new EventBlock(size - 1, left);
  }

  private static byte[] bytes(IntStream values) {
    int[] all = values.toArray();
    ByteBuffer bytes = ByteBuffer.allocate(all.length * Integer.BYTES);
    bytes.asIntBuffer().put(all);
    return bytes.array();
  }

  /** Collects users, one after another, until it is full. */
  public static final class Builder {
    private static final int MOST_USERS = 1 << 14;

    /** These keep each column well below the size of cell that HBase accepts. */
    private static final int MOST_EVENTS = 1 << 18;

    private static final int MOST_CHARS = 1 << 20;

    private final Map<String, List<IntStream.Builder>> kinds = new HashMap<>();
    private final List<Map<String, Integer>> ids =
        IDS.stream().<Map<String, Integer>>map(field -> new LinkedHashMap<>()).toList();
    private int size;
    private int events;
    private int chars;
    private char occasion;

    /** The events up to the next call count as one, as the lines of an order do. */
    public void startOccasion() {
      occasion++;
    }

    /** Gives the current user an event. An id that it lacks is empty, and none has a line break. */
    public void add(String kind, long millis, String product, String cate, String brand) {
      List<IntStream.Builder> fields =
          kinds.computeIfAbsent(
              kind, first -> Stream.generate(IntStream::builder).limit(2 + IDS.size()).toList());
      fields.get(0).add(size << PLACE_SHIFT | occasion);
      fields.get(1).add((int) Math.max(0, Math.min(0xffffffffL, millis / 1000)));
      fields.get(2).add(place(0, product));
      fields.get(3).add(place(1, cate));
      fields.get(4).add(place(2, brand));
      events++;
    }

    private int place(int field, String id) {
      Map<String, Integer> known = ids.get(field);
      Integer place = known.get(id);
      if (place == null) {
        place = known.size();
        known.put(id, place);
        chars += 1 + id.length();
      }
      return place;
    }

    public void endUser(String id) {
      size++;
      chars += 1 + id.length();
    }

    public boolean isFull() {
      return size >= MOST_USERS || events >= MOST_EVENTS || chars >= MOST_CHARS;
    }

    public EventBlock build() {
      Map<String, byte[]> columns = new HashMap<>();
      kinds.forEach(
          (kind, fields) -> {
            columns.put(column(kind, USER), bytes(fields.get(0).build()));
            columns.put(column(kind, TIME), bytes(fields.get(1).build()));
            for (int field = 0; field < IDS.size(); field++) {
              columns.put(column(kind, IDS.get(field)), bytes(fields.get(2 + field).build()));
            }
          });
      for (int field = 0; field < IDS.size(); field++) {
        columns.put(
            "#" + IDS.get(field), String.join("\n", ids.get(field).keySet()).getBytes(UTF_8));
      }
      return new EventBlock(size, columns);
    }
  }
}
