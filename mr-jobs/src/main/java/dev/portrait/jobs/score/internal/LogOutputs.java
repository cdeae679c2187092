package dev.portrait.jobs.score.internal;

import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.internal.EventCodec;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** All the side outputs of a task that scores a behaviour log. */
public final class LogOutputs implements Closeable {
  private static final int BUY = Event.BTAGS.indexOf("buy");

  private final boolean items;
  private final Members members;
  private final DailyUsers daily;
  private final Baskets baskets;

  /** Takes whether the log's items are scored. */
  public LogOutputs(TaskInputOutputContext<?, ?, ?, ?> task, boolean items) {
    this.items = items;
    members = Members.ofLog(task, items);
    daily = new DailyUsers(task);
    baskets = new Baskets(task);
  }

  /** An event of the current user, as {@link EventCodec} lays it out. */
  public void event(byte[] bytes, int event, boolean trustedTime) throws IOException {
    int cate = event + EventCodec.HEAD;
    int brand = EventCodec.idStart(bytes, cate) + EventCodec.idLength(bytes, cate);
    int item = EventCodec.idStart(bytes, brand) + EventCodec.idLength(bytes, brand);
    int from = EventCodec.idStart(bytes, item);
    int length = EventCodec.idLength(bytes, item);
    boolean hasItem = items && length > 0;
    if ((bytes[cate] != 0 ? 1 : 0) + (bytes[brand] != 0 ? 1 : 0) + (hasItem ? 1 : 0) > 1) {
      members.add(bytes, cate, from + length);
    }
    if (hasItem && trustedTime) {
      long millis = EventCodec.time(bytes, event);
      daily.add(millis, bytes, from, length);
      if (EventCodec.btag(bytes, event) == BUY) {
        baskets.addToDay(millis, bytes, from, length);
      }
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
