package dev.portrait.hbase;

import dev.portrait.tags.audience.Block;
import dev.portrait.tags.audience.internal.EventBlock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellComparator;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * A copy of the profiles' tags as {@link Block}s, and of the histories as {@link EventBlock}s,
 * which spares an audience a scan of every row.
 *
 * <p>Each publish makes it again, of all columns, whichever runs they come from. A block's row key
 * is its generation and its last user. The meta table names the generation that is whole; while it
 * names none, audiences read the profiles themselves. Writers hold the publish lock.
 */
public final class AudienceIndex {
  private static final String ROW = "audience";
  private static final String GENERATION = "generation";
  private static final byte[] FAMILY = Bytes.toBytes("b");

  /** No tag's id starts with a sign. */
  private static final byte[] SIZE = Bytes.toBytes("#size");

  private static final byte[] USERS = Bytes.toBytes("#users");

  /** Follows the generation in the keys of the {@link EventBlock}s, whose format it names. */
  private static final String EVENTS = "e1";

  private final Schema schema;

  public AudienceIndex(Schema schema) {
    this.schema = schema;
  }

  /** Empty while there is no index that matches the profiles. */
  String generation() throws IOException {
    return new MetaRows(schema).read(ROW).getOrDefault(GENERATION, "");
  }

  /** Called before profiles change. */
  public void suspend() throws IOException {
    new MetaRows(schema).write(ROW, Map.of(GENERATION, ""));
  }

  /** Stores a block of a generation. Storing it twice does no harm. */
  public void write(String generation, Block block, List<String> users) throws IOException {
    try (Table table = schema.open(TableKind.AUDIENCE)) {
      table.put(put(key(generation, users.get(users.size() - 1)), block, users));
    }
  }

  /** The cells that {@link #write} stores, in order and with this timestamp, for a bulk load. */
  public static List<Cell> cells(
      String generation, long timestamp, Block block, List<String> users) {
    return put(key(generation, users.get(users.size() - 1)), block, users)
        .getFamilyCellMap()
        .values()
        .stream()
        .flatMap(List::stream)
        .<Cell>map(
            cell ->
                new KeyValue(
                    CellUtil.cloneRow(cell),
                    FAMILY,
                    CellUtil.cloneQualifier(cell),
                    timestamp,
                    CellUtil.cloneValue(cell)))
        .sorted(CellComparator.getInstance())
        .toList();
  }

  /** The same for a block of events. */
  public static List<Cell> cells(
      String generation, long timestamp, EventBlock events, List<String> users) {
    return cells(generation + EVENTS, timestamp, new Block(events.size(), events.columns()), users);
  }

  /**
   * Passes on every block of events, with these columns.
   *
   * @return false if there are none, or the index changed meanwhile; what was passed on is then
   *     void
   */
  public boolean readEvents(Collection<String> columns, BiConsumer<EventBlock, List<String>> sink)
      throws IOException {
    String generation = generation();
    AtomicBoolean any = new AtomicBoolean();
    if (!generation.isEmpty()) {
      read(
          generation + EVENTS,
          "",
          columns,
          true,
          (block, users) -> {
            sink.accept(new EventBlock(block.size(), block.columns()), users);
            any.set(true);
            return true;
          });
    }
    return any.get() && generation.equals(generation());
  }

  /** Makes audiences use a generation, all of whose blocks are stored, and drops the others. */
  public void activate(String generation) throws IOException {
    try (Table table = schema.open(TableKind.AUDIENCE);
        ResultScanner blocks = table.getScanner(new Scan().addColumn(FAMILY, SIZE))) {
      for (Result block = blocks.next(); block != null; block = blocks.next()) {
        if (!Bytes.startsWith(block.getRow(), key(generation, ""))
            && !Bytes.startsWith(block.getRow(), key(generation + EVENTS, ""))) {
          table.delete(new Delete(block.getRow()));
        }
      }
    }
    new MetaRows(schema).write(ROW, Map.of(GENERATION, generation));
  }

  /**
   * Passes on the blocks from the one that holds a user, or would.
   *
   * @param withUsers if not, the sink gets no ids
   */
  void read(
      String generation,
      String from,
      Collection<String> columns,
      boolean withUsers,
      ProfileBlocks.Sink sink)
      throws IOException {
    Scan scan = from(generation, from).addColumn(FAMILY, SIZE);
    columns.forEach(column -> scan.addColumn(FAMILY, Bytes.toBytes(column)));
    if (withUsers) {
      scan.addColumn(FAMILY, USERS);
    }
    try (Table table = schema.open(TableKind.AUDIENCE);
        ResultScanner blocks = table.getScanner(scan)) {
      for (Result row = blocks.next(); row != null; row = blocks.next()) {
        if (!sink.accept(block(row), withUsers ? users(row) : List.of())) {
          return;
        }
      }
    }
  }

  private static Block block(Result row) {
    Map<String, byte[]> cells = new HashMap<>();
    for (Cell cell : row.rawCells()) {
      cells.put(Bytes.toString(CellUtil.cloneQualifier(cell)), CellUtil.cloneValue(cell));
    }
    cells.remove(Bytes.toString(SIZE));
    cells.remove(Bytes.toString(USERS));
    return new Block(Bytes.toInt(row.getValue(FAMILY, SIZE)), cells);
  }

  /** Makes the blocks that hold a user again, after their rows have been deleted. */
  void renewBlockOf(String user) throws IOException {
    String generation = generation();
    if (generation.isEmpty()) {
      return;
    }
    Optional<Result> tags = takeBlockOf(generation, user);
    if (tags.isPresent()) {
      List<String> users = users(tags.get());
      new ProfileBlocks(ProfileBlocks.columns(new TagCatalogue(schema).attributes()))
          .scan(
              schema,
              ProfileBlocks.scanOfAll()
                  .withStartRow(Bytes.toBytes(users.get(0)))
                  .withStopRow(Bytes.toBytes(users.get(users.size() - 1)), true),
              (block, left) -> {
                write(generation, block, left);
                return true;
              });
    }
    Optional<Result> events = takeBlockOf(generation + EVENTS, user);
    if (events.isPresent() && users(events.get()).size() > 1) {
      List<String> users = new ArrayList<>(users(events.get()));
      Block old = block(events.get());
      EventBlock left = new EventBlock(old.size(), old.columns()).without(users.indexOf(user));
      users.remove(user);
      write(generation + EVENTS, new Block(left.size(), left.columns()), users);
    }
    if (tags.isPresent() || events.isPresent()) {
      activate(generation);
    }
  }

  /** Deletes the block that holds a user, if one does, and suspends the index. */
  private Optional<Result> takeBlockOf(String generation, String user) throws IOException {
    try (Table table = schema.open(TableKind.AUDIENCE);
        ResultScanner blocks = table.getScanner(from(generation, user).setOneRowLimit())) {
      Result old = blocks.next();
      if (old == null || !users(old).contains(user)) {
        return Optional.empty();
      }
      // Should this be interrupted, audiences read the profiles until the next publish.
      suspend();
      // As of its own time, so that the marker does not hide the block that follows it.
      table.delete(new Delete(old.getRow(), old.rawCells()[0].getTimestamp()));
      return Optional.of(old);
    }
  }

  private static Scan from(String generation, String user) {
    return new Scan()
        .withStartRow(key(generation, user))
        .withStopRow(Bytes.toBytes(generation + ";"));
  }

  private static byte[] key(String generation, String user) {
    return Bytes.toBytes(generation + ":" + user);
  }

  private static Put put(byte[] key, Block block, List<String> users) {
    Put put =
        new Put(key)
            .addColumn(FAMILY, SIZE, Bytes.toBytes(block.size()))
            .addColumn(
                FAMILY,
                USERS,
                Bytes.toBytes(
                    users.stream().map(ListCell::quote).collect(Collectors.joining(","))));
    block.columns().forEach((column, bytes) -> put.addColumn(FAMILY, Bytes.toBytes(column), bytes));
    return put;
  }

  private static List<String> users(Result block) {
    return ListCell.split(Bytes.toString(block.getValue(FAMILY, USERS)));
  }
}
