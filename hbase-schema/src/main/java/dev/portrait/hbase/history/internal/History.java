package dev.portrait.hbase.history.internal;

import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.RatingsCell;
import dev.portrait.hbase.live.UserRatings;
import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.tags.live.Rating;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.IdLookup;
import dev.portrait.tags.ranker.internal.NamedHistory;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.ranker.internal.UserIds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One user's interactions of every kind: what a batch has counted, and what came since. The batch,
 * the consumer and the API all read it through this class; {@link StoredHistory} gets it from
 * HBase.
 *
 * @param rows the batch's cells of the user, and of each alias that the batch did not know of
 * @param fresh the events and order lines that no batch has counted
 * @param streamed every stored rating
 * @param active whether any stored event was found, counted by the batch or not
 */
public record History(
    List<BatchCells> rows, List<Interaction> fresh, List<Rating> streamed, boolean active) {
  public static final History NONE = new History(List.of(), List.of(), List.of(), false);

  /** The models of products, in the order in which their goals are preferred. */
  public static final List<String> PRODUCT_MODELS =
      List.of(ItemColumns.ITEM, ItemKeys.PURCHASE, ItemKeys.PRODUCT);

  /** An event from further ahead than this has a wrong clock, and counts without its time. */
  private static final Duration CLOCK_SKEW = Duration.ofDays(1);

  /** Of a run's own cells. */
  public static History of(BatchCells cells) {
    return new History(List.of(cells), List.of(), List.of(), false);
  }

  /**
   * With a visit's events after all else, in their order. One that has been stored too, at the same
   * time, counts once.
   */
  public History followedBy(List<Interaction> visit, long now) {
    List<Interaction> all = new ArrayList<>(fresh);
    all.removeAll(visit);
    long time =
        Math.max(
            now,
            all.stream()
                .mapToLong(Interaction::timeMillis)
                .filter(millis -> millis < now + CLOCK_SKEW.toMillis() / 2)
                .max()
                .orElse(0));
    for (Interaction event : visit) {
      all.add(
          new Interaction(
              ++time, event.type(), event.product(), event.category(), event.brand(), 0, ""));
    }
    return new History(rows, all, streamed, true);
  }

  public UserRatings ratings() {
    List<Rating> batch = new ArrayList<>();
    List<Rating> later = new ArrayList<>(streamed);
    for (int row = 0; row < rows.size(); row++) {
      (row == 0 ? batch : later).addAll(RatingsCell.decode(rows.get(row).get(RatingsCell.COLUMN)));
    }
    return new UserRatings(batch, later);
  }

  /** Whether something since the batch counts for a model. */
  public boolean isLive(String model) {
    int dimension = Timeline.dimension(model);
    return fresh.stream().anyMatch(event -> counts(event, dimension))
        || (dimension == Timeline.PRODUCT
            && !streamed.isEmpty()
            && !Set.copyOf(ratings().batch()).containsAll(streamed));
  }

  /** Categories and brands are learnt from the log alone. */
  private static boolean counts(Interaction event, int dimension) {
    return !event.id(dimension).isEmpty()
        && (event.type().code() < UserHistory.BTAGS
            || (event.type() == Interaction.Type.ORDER && dimension == Timeline.PRODUCT));
  }

  /**
   * Oldest first, with the latest rating of each product. A purchase that is both in the log and in
   * an order is the order's line. What has no time that can be trusted is not among them, but for
   * ratings, whose time is then the least long.
   */
  public List<Interaction> interactions() throws StoreException {
    List<Interaction> all = new ArrayList<>(fresh);
    for (BatchCells row : rows) {
      all.addAll(row.orderLines());
      for (String model :
          row.get(Timeline.BEHAVIOR) == null ? EventCodec.IDS : List.of(ItemColumns.ITEM)) {
        all.addAll(row.interactions(model, EventCodec.IDS));
      }
    }
    ratings().latest().forEach(rating -> all.add(Interaction.of(rating)));
    all.sort(Interaction.BY_TIME);
    OrderedProducts<String> ordered = new OrderedProducts<>();
    all.stream()
        .filter(line -> line.type() == Interaction.Type.ORDER && !line.product().isEmpty())
        .forEach(line -> ordered.add(line.product(), line.timeMillis()));
    all.removeIf(
        event ->
            event.type() == Interaction.Type.BUY
                && ordered.claim(event.product(), event.timeMillis()));
    return all;
  }

  /**
   * The time from which {@link #interactions} lacks nothing of one model's input, the log's or the
   * orders'; 0 if it has them all.
   */
  public long completeFrom(String model) throws StoreException {
    long from = 0;
    for (BatchCells row : rows) {
      from = Math.max(from, row.timeline(model).from());
    }
    return from;
  }

  /** For a caller who has a ranker's ids, or no model at all. */
  public NamedHistory named(HistoryView view, UserIds ids) throws StoreException {
    return new NamedHistory(read(view, ids, new UserHistory.Builder(view.rule())), ids);
  }

  /** What a ranker sees of it. What came since the batch counts whatever its kind. */
  public UserHistory read(HistoryView view, IdLookup ids, UserHistory.Builder user)
      throws StoreException {
    int dimension = Timeline.dimension(view.models().get(0));
    Reading reading = new Reading(view, ids, user, dimension);
    // Orders come first, so that the log's purchases find them.
    reading.addFresh(fresh, true);
    for (String model : List.of(ItemKeys.PURCHASE, EventCodec.IDS.get(dimension))) {
      for (int row = 0; row < rows.size() && view.models().contains(model); row++) {
        reading.addCounts(rows.get(row), model);
      }
    }
    reading.addFresh(fresh, false);
    if (dimension == Timeline.PRODUCT) {
      reading.addRatings(
          view.models().contains(ItemKeys.PRODUCT)
              ? ratings()
              : new UserRatings(List.of(), streamed));
    }
    return user.build();
  }

  /** Hands one user's parts to a builder. */
  private static final class Reading {
    private final HistoryView view;
    private final IdLookup ids;
    private final UserHistory.Builder user;
    private final int dimension;
    private final long batchEnd;
    private final long freshEnd;
    private @Nullable OrderedProducts<Integer> ordered;

    Reading(HistoryView view, IdLookup ids, UserHistory.Builder user, int dimension) {
      this.view = view;
      this.ids = ids;
      this.user = user;
      this.dimension = dimension;
      batchEnd = view.span().end() * 1000;
      freshEnd = view.span().isEmpty() ? 0 : System.currentTimeMillis() + CLOCK_SKEW.toMillis();
    }

    void addCounts(BatchCells row, String model) throws StoreException {
      byte[] cell = row.get(CountsCell.column(model));
      if (cell == null) {
        return;
      }
      int first = user.nextHandle();
      CountsCodec.Pair pair = new CountsCodec.Pair();
      for (int at = 0; at < cell.length; ) {
        at = pair.read(cell, at);
        user.add(ids.indexOf(cell, pair.idFrom(), pair.idLength()), pair.counts(), pair.score());
      }
      Timeline timeline = row.timeline(model);
      user.completeFrom(timeline.from());
      for (int entry = 0; entry < timeline.size(); entry++) {
        int place = timeline.place(entry, dimension);
        if (place >= 0 && timeline.type(entry) != Timeline.RETURN) {
          addStep(first + place, timeline.millis(entry), timeline.type(entry), batchEnd);
        }
      }
    }

    void addFresh(List<Interaction> events, boolean orders) {
      for (Interaction event : events) {
        if (counts(event, dimension) && orders == (event.type() == Interaction.Type.ORDER)) {
          int type = event.type().code();
          int handle =
              user.addEvent(ids.indexOf(event.id(dimension)), Math.min(type, UserHistory.BUY));
          addStep(handle, event.timeMillis(), type, freshEnd);
        }
      }
    }

    private void addStep(int handle, long millis, int type, long end) {
      if (type == Timeline.ORDER) {
        ordered = ordered == null ? new OrderedProducts<>() : ordered;
        ordered.add(user.item(handle), millis);
      }
      if (type == UserHistory.BUY && ordered != null && ordered.claim(user.item(handle), millis)) {
        user.dropBuy(handle);
      } else if (millis < end) {
        user.addStep(handle, millis, Math.min(type, UserHistory.BUY));
      }
    }

    void addRatings(UserRatings ratings) {
      Set<Rating> stored = Set.copyOf(ratings.streamed());
      for (Rating rating : ratings.latest()) {
        int handle =
            user.addRating(ids.indexOf(rating.product()), view.score((float) rating.score()));
        // A replayed rating without a time has the time 0.
        if (rating.timeMillis() > 0
            && rating.timeMillis() < (stored.contains(rating) ? freshEnd : batchEnd)) {
          user.addStep(handle, rating.timeMillis(), UserHistory.RATING);
        }
      }
    }
  }
}
