package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.score.internal.Baskets;
import dev.portrait.jobs.score.internal.DailyUsers;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import java.io.IOException;
import org.apache.hadoop.io.Text;

/** Scores each customer's purchases, and apart from them each guest's order. */
final class PurchaseReducer extends EventReducer {
  private ContinuedLines continued;
  private ConsumerStateWriter state;
  private Pivot customers;
  private Pivot guests;
  private Baskets baskets;
  private DailyUsers daily;
  private long earliest;
  private long latest;

  @Override
  protected void setup(Context context) throws IOException {
    super.setup(context);
    Settings settings = new Settings(context.getConfiguration());
    state = new ConsumerStateWriter(context, settings, false);
    continued =
        new ContinuedLines(
            new ExternalSorter(
                1 + settings.sortBuffer(Engine.tasksPerJvm(context.getConfiguration())) / 4,
                Scratch.folder(context.getConfiguration())));
    baskets = new Baskets(context);
    daily = new DailyUsers(context);
    customers = new Pivot(context, Model.PURCHASE, settings, state);
    guests = Pivot.ofGuests(context, Model.PURCHASE, settings, state);
    ReadOptions options = settings.readOptions(InputKind.ORDERS);
    earliest = options.earliest();
    latest = options.latest();
  }

  @Override
  void event(Text user, byte[] bytes, int event, int length) throws IOException {
    int kind = bytes[kindAt(bytes, event)];
    if (kind == PurchaseMapper.Line.BOUGHT.ordinal()) {
      count(user, bytes, event);
    } else {
      continued.add(bytes, event, length, kind == PurchaseMapper.Line.VOID.ordinal());
    }
  }

  private static int kindAt(byte[] bytes, int event) {
    int at = event + EventCodec.HEAD;
    return EventCodec.idStart(bytes, at) + EventCodec.idLength(bytes, at) + 1;
  }

  private void count(Text user, byte[] bytes, int event) throws IOException {
    int product = EventCodec.idStart(bytes, kindAt(bytes, event) + 1);
    int length = EventCodec.idLength(bytes, kindAt(bytes, event) + 1);
    long millis = EventCodec.time(bytes, event);
    boolean timed = millis >= earliest && millis <= latest;
    pivot(user)
        .count(
            bytes,
            product,
            length,
            EventCodec.btag(bytes, event),
            1,
            timed ? millis : Events.NO_TIME);
    if (timed) {
      daily.add(millis, bytes, product, length);
    }
    int order = event + EventCodec.HEAD;
    if (EventCodec.idLength(bytes, order) > 0) {
      baskets.addToOrder(
          bytes,
          EventCodec.idStart(bytes, order),
          EventCodec.idLength(bytes, order),
          product,
          length);
    } else if (timed) {
      baskets.addToDay(millis, bytes, product, length);
    }
  }

  private Pivot pivot(Text user) {
    return GuestScores.isGuest(user) ? guests : customers;
  }

  @Override
  void endUser(Text user) throws IOException {
    continued.endUser((bytes, event, length) -> count(user, bytes, event));
    pivot(user).endUser(user);
    state.endUser(user);
    baskets.endUser();
    daily.endUser();
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    super.cleanup(context);
    continued.close();
    customers.close();
    guests.close();
    state.close();
    baskets.close();
    daily.close();
  }
}
