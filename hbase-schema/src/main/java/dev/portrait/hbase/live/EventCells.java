package dev.portrait.hbase.live;

import dev.portrait.tags.live.Rating;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.filter.ColumnRangeFilter;
import org.apache.hadoop.hbase.filter.Filter;
import org.apache.hadoop.hbase.filter.FilterList;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * A stored event is a column with no value, in its user's row: kind, time and the other fields,
 * joined by tabs. The time is written so that the newest comes first.
 */
public final class EventCells {
  static final byte[] FAMILY = Bytes.toBytes("events");
  static final String BEHAVIOR = "b";
  static final String ORDER = "o";
  static final String RATING = "r";

  private EventCells() {}

  static byte[] qualifier(Event event) {
    if (event instanceof Event.Behavior did) {
      return Bytes.toBytes(
          String.join(
              "\t",
              start(BEHAVIOR, did.timeMillis()),
              did.btag(),
              did.cate(),
              did.brand(),
              did.item()));
    }
    if (event instanceof Event.Ordered line) {
      return Bytes.toBytes(
          String.join(
              "\t",
              start(ORDER, line.timeMillis()),
              line.order(),
              line.product(),
              line.cate(),
              line.brand(),
              String.valueOf(line.value()),
              line.returned() ? "return" : "buy"));
    }
    Rating rating = ((Event.Rated) event).rating();
    return Bytes.toBytes(
        String.join(
            "\t",
            start(RATING, rating.timeMillis()),
            rating.product(),
            String.valueOf(rating.score())));
  }

  private static String start(String kind, long timeMillis) {
    return kind + "\t" + HexFormat.of().toHexDigits(Long.MAX_VALUE - timeMillis);
  }

  /** The behaviour events from this time on, and all orders and ratings. */
  static Filter since(long timeMillis) {
    return new FilterList(
        FilterList.Operator.MUST_PASS_ONE,
        new ColumnRangeFilter(
            Bytes.toBytes(BEHAVIOR),
            true,
            Bytes.toBytes(start(BEHAVIOR, timeMillis) + "\n"),
            false),
        new ColumnRangeFilter(Bytes.toBytes(ORDER), true, Bytes.toBytes(RATING + "\n"), false));
  }

  /** Every stored event, a bounded number to a result. */
  public static Scan scanAll() {
    return new Scan().addFamily(FAMILY).setBatch(10_000).setCacheBlocks(false);
  }

  /** The events among the cells of a result. */
  public static List<Event> in(Result row) {
    List<Event> events = new ArrayList<>();
    if (row.isEmpty()) {
      return events;
    }
    String user = Bytes.toString(row.getRow());
    for (Cell cell : row.rawCells()) {
      String[] fields =
          Bytes.toString(
                  cell.getQualifierArray(), cell.getQualifierOffset(), cell.getQualifierLength())
              .split("\t", -1);
      if (fields.length > 1) {
        long time = Long.MAX_VALUE - HexFormat.fromHexDigitsToLong(fields[1]);
        events.add(
            switch (fields[0]) {
              case BEHAVIOR ->
                  new Event.Behavior(user, time, fields[2], fields[3], fields[4], fields[5]);
              case ORDER ->
                  new Event.Ordered(
                      user,
                      time,
                      fields[2],
                      fields[3],
                      fields[4],
                      fields[5],
                      Double.parseDouble(fields[6]),
                      fields[7].equals("return"));
              default ->
                  new Event.Rated(user, new Rating(fields[2], Double.parseDouble(fields[3]), time));
            });
      }
    }
    return events;
  }
}
