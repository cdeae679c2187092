package dev.portrait.jobs.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.hbase.live.internal.Timeline;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderValuer;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.score.internal.OrderMoney;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Makes one user's order lines into purchases and returns. A line's status and value can depend on
 * the others of its order, so they are sorted by order first, and spill if they are many.
 */
final class OrderLines implements Closeable {
  /** Receives one product of one order, as an event, with the sum of its lines' values. */
  interface Sink {
    void accept(byte[] event, int type, Timeline.Details details) throws IOException;
  }

  /** An order's lines add up where they agree in this. */
  private record Key(long millis, int type, String product, long serial) {}

  private static final class Sum {
    final byte[] event;
    BigDecimal value = BigDecimal.ZERO;

    Sum(byte[] event) {
      this.event = event;
    }
  }

  private final ExternalSorter sorter;
  private final OrderValuer valuer;
  private final boolean dedup;
  private final Packed line = new Packed();
  private final Packed sorted = new Packed();
  private final Map<Key, Sum> sums = new LinkedHashMap<>();
  private String order = "";
  private long millis;

  /** Keeps equal lines apart, which the sorter would take for one. */
  private long serial;

  OrderLines(Configuration conf) throws IOException {
    Settings settings = new Settings(conf);
    sorter =
        new ExternalSorter(
            1 + settings.sortBuffer(Engine.tasksPerJvm(conf)) / 4, Scratch.folder(conf));
    // A purchase counts here even if nothing says what it cost.
    valuer = new OrderValuer(OrderMoney.rule(conf), false);
    dedup = settings.get(Keys.DEDUP);
  }

  /**
   * The adapter for order lines. Their value is the texts of an {@link OrderLine}, whether the line
   * is a purchase, and a hash of its other columns, by which the tags tell lines apart too.
   */
  static final class Writer implements Events.Adapter {
    private final Packed value = new Packed();
    private final ProductNames names;

    Writer(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
      names = new ProductNames(task);
    }

    @Override
    public int write(Row row, long millis, byte[] out, int at) throws IOException {
      if (row.isPurchase() && row.has(Field.PRODUCT) && row.has(Field.NAME)) {
        names.add(row.text(Field.PRODUCT), row.text(Field.NAME));
      }
      value.clear();
      OrderLine.of(row).texts().forEach(value::putString);
      value.putCount(row.isReturn() ? Timeline.RETURN : row.isPurchase() ? Timeline.ORDER : 0);
      long others = 0;
      for (Map.Entry<String, String> extra : row.extras().entrySet()) {
        byte[] pair = (extra.getKey() + '=' + extra.getValue()).getBytes(UTF_8);
        others += ByteHash.of(pair, 0, pair.length);
      }
      value.putLong(others);
      int end = Events.writeIds(row, Timeline.ORDER, millis, Field.PRODUCT, out, at);
      return EventCodec.writeId(value.bytes(), 0, value.limit(), out, end);
    }

    /** Without an order's id nothing says what was bought together, so the line stands alone. */
    @Override
    public String basket(Row row) {
      return row.has(Field.ORDER)
          ? row.text(Field.ORDER)
          : row.text(Field.TIME) + " " + row.text(Field.PRODUCT);
    }

    @Override
    public void close() throws IOException {
      names.close();
    }
  }

  void add(byte[] bytes, int event, int length) throws IOException {
    int value = EventCodec.idStart(bytes, EventCodec.idAt(bytes, event, Timeline.DIMENSIONS));
    line.clear();
    // Lines without an order's id come first, and stand by their times.
    line.putCount(bytes[value] == 0 ? 0 : 1);
    line.putLong(bytes[value] == 0 ? EventCodec.time(bytes, event) : 0);
    line.putBytes(bytes, value, event + length - value);
    line.putBytes(bytes, event, value - event);
    line.putCount(dedup ? 0 : serial++);
    sorter.add(line.bytes(), 0, line.limit());
  }

  /** Passes on what stands. The next line is another user's. */
  void endUser(Sink sink) throws IOException {
    sorter.drain(
        (bytes, from, length) -> {
          sorted.wrap(bytes, from + 1 + Long.BYTES, from + length);
          OrderLine money = OrderLine.ofTexts(sorted::getString);
          int type = sorted.getSize();
          sorted.getLong();
          int event = sorted.position();
          long time = EventCodec.time(bytes, event);
          if (!money.order().equals(order) || (order.isEmpty() && time != millis)) {
            endOrder(sink);
          }
          order = money.order();
          millis = time;
          OrderValuer.Value value = valuer.add(money);
          if (value.effect() != OrderValuer.Effect.LEFT_OUT) {
            add(Arrays.copyOfRange(bytes, event, sorted.limit()), type, value.amount());
          }
        });
    endOrder(sink);
    valuer.endUser();
  }

  /** A line for none of its product only adds its money to the order. */
  private void add(byte[] event, int type, BigDecimal value) {
    if (type == 0) {
      event[EventCodec.idAt(event, 0, Timeline.PRODUCT)] = 0;
    }
    Sum sum =
        sums.computeIfAbsent(
            new Key(
                millis,
                Math.max(type, Timeline.ORDER),
                EventCodec.id(event, 0, Timeline.PRODUCT),
                dedup ? 0 : serial++),
            first -> new Sum(event));
    sum.value = sum.value.add(value);
  }

  private void endOrder(Sink sink) throws IOException {
    for (Map.Entry<Key, Sum> entry : sums.entrySet()) {
      Sum sum = entry.getValue();
      sink.accept(
          sum.event,
          entry.getKey().type,
          new Timeline.Details(
              EventCodec.id(sum.event, 0, 0),
              EventCodec.id(sum.event, 0, 1),
              order,
              sum.value.doubleValue()));
    }
    sums.clear();
  }

  /** Of the users that have ended. */
  OrderCounts counts() {
    return valuer.counts();
  }

  @Override
  public void close() throws IOException {
    sorter.close();
  }
}
