package dev.portrait.hbase.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.tags.live.Preferences;

/** A user's counts for one model, as {@link CountsCodec} lays them out. */
public final class CountsCell {
  private CountsCell() {}

  public static Column column(String model) {
    return new Column(TableKind.STATE, "batch", model + "_counts");
  }

  public static void decode(byte[] cell, Preferences into) {
    CountsCodec.Pair pair = new CountsCodec.Pair();
    for (int at = 0; at < cell.length; ) {
      at = pair.read(cell, at);
      into.addFromBatch(
          new String(cell, pair.idFrom(), pair.idLength(), UTF_8),
          pair.counts().clone(),
          pair.score());
    }
  }
}
