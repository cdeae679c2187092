package dev.portrait.hbase.live.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.ranker.internal.Steps;
import dev.portrait.tags.ranker.internal.Timeline;
import dev.portrait.tags.ranker.internal.UserHistory;

/**
 * A user's {@link Steps} for one model, as {@code batch:MODEL_timeline}: the version in a byte,
 * then as varints the second from which they are complete and their number. A step is the seconds
 * since the one before; its id's place in the counts cell, times 16, plus a bit for each btag that
 * it has; and the counts of those btags.
 */
public final class TimelineCodec {
  private static final int VERSION = 1;
  private static final int BTAGS = UserHistory.BTAGS;
  private static final int MOST_STEP_BYTES = 5 + 5 + 3 * BTAGS;

  private TimelineCodec() {}

  /** Where a user's timeline of a model is stored. */
  public static Column column(String model) {
    return new Column(TableKind.STATE, "batch", model + "_timeline");
  }

  public static byte[] encode(Steps steps) {
    ByteCursor out = new ByteCursor(new byte[16 + MOST_STEP_BYTES * steps.size()], 1);
    out.bytes[0] = VERSION;
    out.putVarint(steps.from());
    out.putVarint(steps.size());
    for (int step = 0; step < steps.size(); step++) {
      out.putVarint(steps.seconds()[step] - (step == 0 ? 0 : steps.seconds()[step - 1]));
      long head = (long) steps.ids()[step] << BTAGS;
      for (int btag = 0; btag < BTAGS; btag++) {
        head |= Timeline.count(steps.counts()[step], btag) > 0 ? 1 << btag : 0;
      }
      out.putVarint(head);
      for (int btag = 0; btag < BTAGS; btag++) {
        if ((head & 1 << btag) != 0) {
          out.putVarint(Timeline.count(steps.counts()[step], btag));
        }
      }
    }
    return out.written();
  }

  public static Steps decode(byte[] cell, int from) throws StoreException {
    ByteCursor in = new ByteCursor(cell, from);
    in.requireVersion(VERSION, "timeline");
    long complete = in.varint();
    Steps steps = Steps.ofSize((int) in.varint(), complete);
    long second = 0;
    for (int step = 0; step < steps.size(); step++) {
      second += in.varint();
      long head = in.varint();
      long counts = 0;
      for (int btag = 0; btag < BTAGS; btag++) {
        counts |= (head & 1 << btag) == 0 ? 0 : Timeline.counts(btag, in.varint());
      }
      steps.set(step, (int) (head >> BTAGS), second, counts);
    }
    return steps;
  }
}
