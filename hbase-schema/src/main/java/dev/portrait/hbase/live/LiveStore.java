package dev.portrait.hbase.live;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import dev.portrait.tags.live.Preferences;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.HConstants;
import org.apache.hadoop.hbase.client.Durability;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Increment;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The consumer's reads and writes. Each call is one batch for many users, and is safe to repeat.
 *
 * <p>Several consumers may work on one user concurrently. Each stores its events, then draws a
 * ticket, then reads. So the highest ticket's reader has seen the events of all lower ones, and as
 * tickets are the timestamps of live cells, its lists are the ones that stay.
 */
public final class LiveStore {
  /** A crawler's older events are left unread, which bounds the work for one user. */
  public static final int MOST_EVENTS = 20_000;

  private static final byte[] TICKET = Bytes.toBytes("ticket");
  private static final byte[] REFRESHED_ROW = Bytes.toBytes("\u0001consumer");
  private static final byte[] REFRESHED = Bytes.toBytes("refreshed");

  /**
   * A user's behaviour.
   *
   * @param batch the cells from which {@link #countsInto} reads
   * @param fresh stored events that the batch has not counted
   * @param anyStored whether a stored event was found, counted by the batch or not
   */
  public record History(Result batch, List<Event.Behavior> fresh, boolean anyStored) {
    public void countsInto(String model, Preferences preferences) {
      byte[] cell = value(batch, CountsCell.column(model));
      if (cell != null) {
        CountsCell.decode(cell, preferences);
      }
    }
  }

  private final Schema schema;

  /**
   * Creates the tables if no run has.
   *
   * @throws StoreException only for a table that waiting will not mend
   */
  public LiveStore(Schema schema) throws IOException {
    this.schema = schema;
    for (TableKind table : List.of(TableKind.META, TableKind.PROFILE, TableKind.STATE)) {
      boolean usable = schema.exists(table);
      try {
        schema.create(table, List.of());
      } catch (StoreException e) {
        // Its version has passed the check, so it is only disabled or offline.
        throw usable ? new IOException(e.getMessage(), e) : e;
      }
    }
  }

  public void store(Collection<Event> events, Duration keep) throws IOException {
    Map<String, Put> puts = new HashMap<>();
    for (Event event : events) {
      puts.computeIfAbsent(
              event.user(), user -> new Put(Bytes.toBytes(user)).setTTL(keep.toMillis()))
          .addColumn(EventCells.FAMILY, EventCells.qualifier(event), HConstants.EMPTY_BYTE_ARRAY);
    }
    batch(TableKind.STATE, List.copyOf(puts.values()));
  }

  /** A ticket for each user: HBase stamps each increment of a cell later than the one before. */
  public long[] drawTickets(List<String> users) throws IOException {
    Object[] results =
        batch(
            TableKind.STATE,
            users.stream()
                .map(
                    user ->
                        new Increment(Bytes.toBytes(user))
                            .addColumn(EventCells.FAMILY, TICKET, 1)
                            // HBase would sync each one by itself. A ticket lost in a crash is
                            // followed by a later one anyway.
                            .setDurability(Durability.ASYNC_WAL))
                .toList());
    return Arrays.stream(results)
        .mapToLong(result -> ((Result) result).rawCells()[0].getTimestamp())
        .toArray();
  }

  /**
   * Each user's row of the state table: the batch's cells, from {@code remembered} where it can,
   * and the stored events that may be later than those.
   */
  public List<Result> readRows(List<String> users, BatchFacts facts, BatchRows remembered)
      throws IOException {
    Result[] batches = batchRows(users, remembered);
    Result[] stored =
        get(
            users,
            user ->
                new Get(Bytes.toBytes(users.get(user)))
                    .addFamily(EventCells.FAMILY)
                    .setFilter(
                        EventCells.since(
                            Math.max(
                                facts.fromMillis(), recent(batches[user]).fromSecond() * 1000)))
                    .setMaxResultsPerColumnFamily(MOST_EVENTS));
    return IntStream.range(0, batches.length)
        .mapToObj(
            user ->
                Result.create(
                    Stream.of(batches[user], stored[user])
                        .filter(part -> !part.isEmpty())
                        .flatMap(part -> Arrays.stream(part.rawCells()))
                        .toList()))
        .toList();
  }

  private static RecentEvents recent(Result row) {
    byte[] cell = value(row, RecentEvents.COLUMN);
    return cell == null ? RecentEvents.NONE : RecentEvents.decode(cell);
  }

  /**
   * The behaviour alone.
   *
   * @deprecated {@link #readRows} has the orders and ratings too.
   */
  @Deprecated(since = "0.3.0")
  public List<History> readBehavior(
      List<String> users, List<String> models, BatchFacts facts, BatchRows remembered)
      throws IOException {
    List<History> histories = new ArrayList<>();
    for (Result row : readRows(users, facts, remembered)) {
      RecentEvents counted = recent(row);
      List<Event.Behavior> fresh =
          Lists.newArrayList(Iterables.filter(EventCells.in(row), Event.Behavior.class));
      boolean anyStored = !fresh.isEmpty();
      fresh.removeIf(event -> counted.contains(event.fingerprint(facts.columns())));
      histories.add(new History(row, fresh, anyStored));
    }
    return histories;
  }

  private Result[] batchRows(List<String> users, BatchRows remembered) throws IOException {
    Result[] rows = users.stream().map(remembered::get).toArray(Result[]::new);
    int[] missing = IntStream.range(0, rows.length).filter(user -> rows[user] == null).toArray();
    List<String> names = Arrays.stream(missing).mapToObj(users::get).toList();
    Result[] read =
        get(
            names,
            user ->
                new Get(Bytes.toBytes(names.get(user)))
                    .addFamily(RecentEvents.COLUMN.familyBytes()));
    for (int i = 0; i < missing.length; i++) {
      rows[missing[i]] = remembered.put(names.get(i), read[i]);
    }
    return rows;
  }

  public List<UserRatings> readRatings(List<String> users) throws IOException {
    return Arrays.stream(get(users, user -> UserRatings.request(users.get(user))))
        .map(UserRatings::of)
        .toList();
  }

  public void write(Collection<LiveUpdate> updates) throws IOException {
    List<org.apache.hadoop.hbase.client.Row> actions = new ArrayList<>();
    for (LiveUpdate update : updates) {
      actions.add(update.action());
    }
    batch(TableKind.PROFILE, actions);
  }

  /** The next users, in key order, who have ever had an event. */
  public List<String> usersAfter(String last, int limit) throws IOException {
    List<String> users = new ArrayList<>();
    Scan scan =
        new Scan()
            .addColumn(EventCells.FAMILY, TICKET)
            .withStartRow(Bytes.toBytes(last), last.isEmpty())
            .setLimit(limit);
    try (Table table = schema.open(TableKind.STATE);
        ResultScanner rows = table.getScanner(scan)) {
      for (Result row = rows.next(); row != null; row = rows.next()) {
        users.add(Bytes.toString(row.getRow()));
      }
    }
    return users;
  }

  /** The timestamp of the last publish after which all live lists were rebuilt, or 0. */
  public long refreshedFor() throws IOException {
    try (Table table = schema.open(TableKind.STATE)) {
      byte[] cell = table.get(new Get(REFRESHED_ROW)).getValue(EventCells.FAMILY, REFRESHED);
      return cell == null ? 0 : Long.parseLong(Bytes.toString(cell));
    }
  }

  public void markRefreshed(long publish) throws IOException {
    batch(
        TableKind.STATE,
        List.of(
            new Put(REFRESHED_ROW)
                .addColumn(
                    EventCells.FAMILY,
                    REFRESHED,
                    publish,
                    Bytes.toBytes(String.valueOf(publish)))));
  }

  private static byte @Nullable [] value(Result row, Column column) {
    return row.getValue(column.familyBytes(), column.qualifierBytes());
  }

  private Result[] get(List<String> users, IntFunction<Get> request) throws IOException {
    Object[] results =
        batch(TableKind.STATE, IntStream.range(0, users.size()).mapToObj(request).toList());
    return Arrays.copyOf(results, results.length, Result[].class);
  }

  private Object[] batch(TableKind kind, List<? extends org.apache.hadoop.hbase.client.Row> actions)
      throws IOException {
    Object[] results = new Object[actions.size()];
    if (!actions.isEmpty()) {
      try (Table table = schema.open(kind)) {
        table.batch(actions, results);
      } catch (InterruptedException e) {
        throw Waiting.interrupted(e);
      }
    }
    return results;
  }
}
