package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.UserHistory;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A user's newest interactions of one input, oldest first, as {@code batch:INPUT_history}. It keeps
 * whole moments, so its content does not depend on the order in which they are added.
 *
 * <p>The cell is the version in a byte, then as varints the time from which it is complete, the
 * unit of its times in milliseconds, and the number of entries. An entry is its type in a byte; the
 * time since the one before; and for each of {@link EventCodec#IDS} the id's place in the input's
 * counts cell plus one, or 0. That of an order line goes on with its {@link Details}: three texts,
 * each after its length plus one or as 0 for the text of the line before, and a double.
 */
public final class Timeline {
  /** The types after the btags and {@link UserHistory#RATING}. */
  public static final int ORDER = 5;

  public static final int RETURN = 6;

  public static final int DIMENSIONS = EventCodec.IDS.size();
  public static final int PRODUCT = DIMENSIONS - 1;
  public static final Column BEHAVIOR = new Column(TableKind.STATE, "batch", "behavior_history");
  public static final Column ORDERS = new Column(TableKind.STATE, "batch", "orders_history");

  /** Orders are kept longer than a ranker needs them, since they are few and are asked for. */
  public static final int MOST_ORDER_LINES = 10_000;

  private static final int VERSION = 2;
  private static final int INDEX_BITS = 21;

  /** What an order line has beside its product. The value is below 0 if money went back. */
  public record Details(String category, String brand, String order, double value) {
    static final Details NONE = new Details("", "", "", 0);
  }

  private final int most;
  private long[] millis;
  private byte[] types;
  private int[] places;
  private @Nullable Details[] details;
  private int size;
  private long from;

  /** Keeps at most so many entries. */
  public Timeline(int most) {
    this(most, 64);
  }

  private Timeline(int most, int room) {
    this.most = most;
    millis = new long[room];
    types = new byte[room];
    places = new int[room * DIMENSIONS];
    details = new Details[room];
  }

  /** The cell with the times of a model's counts. */
  public static Column column(String model) {
    return model.equals(ItemKeys.PURCHASE) ? ORDERS : BEHAVIOR;
  }

  /** Where version 1 had a cell for each model. */
  public static Column columnOfVersion1(String model) {
    return new Column(TableKind.STATE, "batch", model + "_timeline");
  }

  /** Takes a place, or -1, for each dimension. A time before 1970 is passed over. */
  public void add(long time, int type, int[] idPlaces, @Nullable Details line) {
    if (time < from || time >= TimeSpan.END_OF_TIME) {
      return;
    }
    if (size == millis.length) {
      millis = Arrays.copyOf(millis, 2 * size + 1);
      types = Arrays.copyOf(types, millis.length);
      places = Arrays.copyOf(places, millis.length * DIMENSIONS);
      details = Arrays.copyOf(details, millis.length);
    }
    millis[size] = time;
    types[size] = (byte) type;
    details[size] = line;
    for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
      places[size * DIMENSIONS + dimension] = idPlaces[dimension];
    }
    if (++size / 2 > most) {
      Timeline kept = ofVersion2(new ByteCursor(encode(), 1));
      millis = kept.millis;
      types = kept.types;
      places = kept.places;
      details = kept.details;
      size = kept.size;
      from = kept.from;
    }
  }

  public int size() {
    return size;
  }

  /** The time from which no interaction is missing; 0 if none was dropped. */
  public long from() {
    return from;
  }

  public long millis(int entry) {
    return millis[entry];
  }

  public int type(int entry) {
    return types[entry];
  }

  /** The place of the entry's id in that dimension's counts cell, or -1. */
  public int place(int entry, int dimension) {
    return places[entry * DIMENSIONS + dimension];
  }

  /** Empty texts and no value for an event of the log. */
  public Details details(int entry) {
    return Objects.requireNonNullElse(details[entry], Details.NONE);
  }

  /** The cell. This timeline is then empty, and ready for the next user. */
  public byte[] encode() {
    long[] order = new long[size];
    int unit = 1000;
    int room = 32 + 24 * size;
    for (int entry = 0; entry < size; entry++) {
      order[entry] = millis[entry] << INDEX_BITS | entry;
      unit = millis[entry] % 1000 == 0 ? unit : 1;
      Details line = details[entry];
      room += line == null ? 0 : 20 + 3 * (line.category + line.brand + line.order).length();
    }
    Arrays.sort(order);
    int first = Math.max(0, size - most);
    long start = first == 0 ? from : (order[first - 1] >> INDEX_BITS) + 1;
    while (first < size && order[first] >> INDEX_BITS < start) {
      first++;
    }
    ByteCursor out = new ByteCursor(new byte[room], 1);
    out.bytes[0] = VERSION;
    out.putVarint(start);
    out.putVarint(unit);
    out.putVarint(size - first);
    long before = 0;
    Details previous = Details.NONE;
    for (int at = first; at < size; at++) {
      int entry = (int) order[at] & ((1 << INDEX_BITS) - 1);
      out.bytes[out.at++] = types[entry];
      out.putVarint(unit == 1 ? millis[entry] - before : (millis[entry] - before) / 1000);
      before = millis[entry];
      for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
        out.putVarint(place(entry, dimension) + 1L);
      }
      if (types[entry] >= ORDER) {
        Details line = details(entry);
        put(line.category, previous.category, out);
        put(line.brand, previous.brand, out);
        put(line.order, previous.order, out);
        out.putDouble(line.value);
        previous = line;
      }
    }
    size = 0;
    from = 0;
    return out.written();
  }

  private static void put(String text, String previous, ByteCursor out) {
    if (text.equals(previous)) {
      out.putVarint(0);
    } else {
      byte[] bytes = text.getBytes(UTF_8);
      out.putVarint(bytes.length + 1L);
      out.putBytes(bytes);
    }
  }

  private static String text(String previous, ByteCursor in) {
    int length = (int) in.varint() - 1;
    return length < 0 ? previous : in.getText(length);
  }

  /** Takes the model for which it is read, since a cell of version 1 has only that model's ids. */
  public static Timeline decode(byte[] cell, String model) throws StoreException {
    ByteCursor in = new ByteCursor(cell, 0);
    return in.version(VERSION, "history") == 1 ? ofVersion1(in, model) : ofVersion2(in);
  }

  private static Timeline ofVersion2(ByteCursor in) {
    long complete = in.varint();
    long unit = in.varint();
    Timeline all = new Timeline(Integer.MAX_VALUE, (int) in.varint());
    all.from = complete;
    all.size = all.millis.length;
    long time = 0;
    Details line = Details.NONE;
    for (int entry = 0; entry < all.size; entry++) {
      all.types[entry] = in.bytes[in.at++];
      time += unit * in.varint();
      all.millis[entry] = time;
      for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
        all.places[entry * DIMENSIONS + dimension] = (int) in.varint() - 1;
      }
      if (all.types[entry] >= ORDER) {
        line =
            new Details(
                text(line.category, in),
                text(line.brand, in),
                text(line.order, in),
                in.getDouble());
        all.details[entry] = line;
      }
    }
    return all;
  }

  /**
   * A step there is one id in one hour: the seconds since the step before; the id's place times 16,
   * plus a bit for each btag that it has; and the counts of those btags.
   */
  private static Timeline ofVersion1(ByteCursor in, String model) {
    Timeline all = new Timeline(Integer.MAX_VALUE);
    all.from = 1000 * in.varint();
    int[] idPlaces = {-1, -1, -1};
    long time = 0;
    for (long left = in.varint(); left > 0; left--) {
      time += 1000 * in.varint();
      long head = in.varint();
      idPlaces[dimension(model)] = (int) (head >> UserHistory.BTAGS);
      for (int btag = 0; btag < UserHistory.BTAGS; btag++) {
        long events = (head & 1 << btag) == 0 ? 0 : Math.min(UserHistory.MOST_STEPS, in.varint());
        for (; events > 0; events--) {
          all.add(time, model.equals(ItemKeys.PURCHASE) ? ORDER : btag, idPlaces, null);
        }
      }
    }
    return all;
  }

  /** Which of an interaction's ids a model ranks. */
  public static int dimension(String model) {
    int found = EventCodec.IDS.indexOf(model);
    return found < 0 ? PRODUCT : found;
  }
}
