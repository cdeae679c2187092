package dev.portrait.hbase.live;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.tags.live.Rating;
import java.util.Collection;
import java.util.List;

/** Something that a user did. Equal events are one event, and are stored under one column. */
public sealed interface Event {
  /** The one order of the btags in everything that is stored: a btag's code is its place here. */
  List<String> BTAGS = List.of("pv", "fav", "cart", "buy");

  String user();

  long timeMillis();

  /** A behaviour event; an id that it lacks is empty. */
  record Behavior(String user, long timeMillis, String btag, String cate, String brand, String item)
      implements Event {
    /** The id for the model {@code cate}, {@code brand} or {@code item}. */
    public String id(String model) {
      return model.equals("cate") ? cate : model.equals("brand") ? brand : item;
    }

    /**
     * The CRC-32C of its bytes, as {@link EventCodec} lays them out.
     *
     * @param columns the ids that the batch's log had; the others are taken as empty
     */
    public int fingerprint(Collection<String> columns) {
      byte[] bytes = EventCodec.encode(this, columns);
      return EventCodec.fingerprint(bytes, 0, bytes.length);
    }
  }

  /**
   * A line of an order; an id that it lacks is empty.
   *
   * @param value what was paid for the line; below 0 if money went back
   * @param returned whether it gives back what was bought
   */
  record Ordered(
      String user,
      long timeMillis,
      String order,
      String product,
      String cate,
      String brand,
      double value,
      boolean returned)
      implements Event {}

  /** A rating event. */
  record Rated(String user, Rating rating) implements Event {
    @Override
    public long timeMillis() {
      return rating.timeMillis();
    }
  }
}
