package dev.portrait.hbase.history.internal;

import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.tags.live.Rating;
import java.util.Comparator;
import java.util.Locale;

/**
 * One thing that a user did, whatever input brought it. An id that it lacks is empty.
 *
 * @param value a rating's score, or what an order line was worth: below 0 if money went back
 */
public record Interaction(
    long timeMillis,
    Type type,
    String product,
    String category,
    String brand,
    double value,
    String order) {
  /** Oldest first; the rest only makes the order total. */
  static final Comparator<Interaction> BY_TIME =
      Comparator.comparingLong(Interaction::timeMillis)
          .thenComparing(Interaction::type)
          .thenComparing(Interaction::order)
          .thenComparing(Interaction::product)
          .thenComparing(Interaction::category)
          .thenComparing(Interaction::brand);

  /** In their stored order. */
  public enum Type {
    PV,
    FAV,
    CART,
    /** A purchase that only the behaviour log has. */
    BUY,
    RATING,
    /** A line of an order. */
    ORDER,
    RETURN;

    private static final Type[] ALL = values();

    static Type of(int code) {
      return ALL[code];
    }

    @SuppressWarnings("EnumOrdinal") // Stored codes; a test holds them.
    int code() {
      return ordinal();
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Interaction of(Event event) {
    if (event instanceof Event.Behavior did) {
      return new Interaction(
          did.timeMillis(),
          Type.of(Event.BTAGS.indexOf(did.btag())),
          did.item(),
          did.cate(),
          did.brand(),
          0,
          "");
    } else if (event instanceof Event.Ordered line) {
      return new Interaction(
          line.timeMillis(),
          line.returned() ? Type.RETURN : Type.ORDER,
          line.product(),
          line.cate(),
          line.brand(),
          line.value(),
          line.order());
    }
    return of(((Event.Rated) event).rating());
  }

  static Interaction of(Rating rating) {
    return new Interaction(
        rating.timeMillis(), Type.RATING, rating.product(), "", "", rating.score(), "");
  }

  /** Its category, brand or product, by {@link Timeline#dimension}. */
  String id(int dimension) {
    return dimension == Timeline.PRODUCT ? product : dimension == 0 ? category : brand;
  }

  Interaction withValue(double other) {
    return new Interaction(timeMillis, type, product, category, brand, other, order);
  }
}
