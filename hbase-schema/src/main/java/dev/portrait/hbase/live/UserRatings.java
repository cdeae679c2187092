package dev.portrait.hbase.live;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** A user's ratings: those of the last batch, and the stored ones. One may be in both lists. */
public record UserRatings(List<Rating> batch, List<Rating> streamed) {
  public static UserRatings read(Schema schema, String user) throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      return new UserRatings(List.of(), List.of());
    }
    try (Table table = schema.open(TableKind.STATE)) {
      return of(table.get(request(user)));
    }
  }

  /** The batch's column starts as those of rating events do, so one filter finds both. */
  static Get request(String user) {
    return new Get(Bytes.toBytes(user))
        .addColumn(RatingsCell.COLUMN.familyBytes(), RatingsCell.COLUMN.qualifierBytes())
        .addFamily(EventCells.FAMILY)
        .setFilter(
            new org.apache.hadoop.hbase.filter.ColumnPrefixFilter(Bytes.toBytes(EventCells.RATING)))
        .setMaxResultsPerColumnFamily(LiveStore.MOST_EVENTS);
  }

  static UserRatings of(Result row) {
    return new UserRatings(
        RatingsCell.decode(
            row.getValue(RatingsCell.COLUMN.familyBytes(), RatingsCell.COLUMN.qualifierBytes())),
        EventCells.in(row).stream().map(event -> ((Event.Rated) event).rating()).toList());
  }

  /** The last rating of each product, newest first. */
  public List<Rating> latest() {
    Set<String> seen = new HashSet<>();
    List<Rating> latest = new ArrayList<>(batch);
    latest.addAll(streamed);
    latest.sort(Rating.BY_TIME.reversed());
    latest.removeIf(rating -> !seen.add(rating.product()));
    return latest;
  }
}
