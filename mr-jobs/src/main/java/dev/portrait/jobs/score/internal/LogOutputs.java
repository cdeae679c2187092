package dev.portrait.jobs.score.internal;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.InputKind;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** The side outputs of a score task, from which the lists of a shop's pages are made. */
public final class LogOutputs implements Closeable {
  private final boolean products;
  private final Members members;
  private final DailyUsers daily;
  private final Baskets baskets;

  /** Takes whether the input's products are scored. */
  public LogOutputs(TaskInputOutputContext<?, ?, ?, ?> task, InputKind kind, boolean products) {
    this.products = products;
    members = kind == InputKind.ORDERS ? Members.ofOrders(task) : Members.ofLog(task, products);
    daily = new DailyUsers(task);
    baskets = new Baskets(task);
  }

  /**
   * An interaction of the current user, as {@link EventCodec} lays it out.
   *
   * @param order empty unless it is a line of an order that has an id
   */
  public void event(byte[] bytes, int event, boolean bought, boolean trustedTime, String order)
      throws IOException {
    int cate = event + EventCodec.HEAD;
    int brand = EventCodec.skipId(bytes, cate);
    int product = EventCodec.skipId(bytes, brand);
    int from = EventCodec.idStart(bytes, product);
    int length = EventCodec.idLength(bytes, product);
    boolean hasProduct = products && length > 0;
    if ((bytes[cate] != 0 ? 1 : 0) + (bytes[brand] != 0 ? 1 : 0) + (hasProduct ? 1 : 0) > 1) {
      members.add(bytes, cate, from + length);
    }
    if (!hasProduct) {
      return;
    }
    long millis = EventCodec.time(bytes, event);
    if (trustedTime) {
      daily.add(millis, bytes, from, length);
    }
    if (!order.isEmpty()) {
      baskets.addToOrder(order, bytes, from, length);
    } else if (bought && trustedTime) {
      baskets.addToDay(millis, bytes, from, length);
    }
  }

  public void endUser() throws IOException {
    daily.endUser();
    baskets.endUser();
  }

  @Override
  public void close() throws IOException {
    try (members;
        daily) {
      baskets.close();
    }
  }
}
