package dev.portrait.hbase.history.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.hbase.live.internal.TimelineCodec;
import dev.portrait.hbase.ranker.internal.RankerColumns;
import dev.portrait.tags.ranker.internal.Steps;
import dev.portrait.tags.ranker.internal.Timeline;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.score.ScoreRule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellComparator;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.util.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Adds up one model's counts and timelines of several ids, as a run that knew them as one would.
 */
final class MergedCells {
  private final class Sum {
    final int place = sums.size();
    final long[] counts = new long[UserHistory.BTAGS];
    float scores;
    boolean decayed;

    /** Scores that have decayed cannot be made again from counts, so they add up under the cap. */
    float score() {
      return decayed ? Math.min(scores, scoreOf(counts)) : scoreOf(counts);
    }
  }

  private final ScoreRule rule;
  private final Map<String, Sum> sums = new LinkedHashMap<>();
  private final List<Steps> steps = new ArrayList<>();

  private MergedCells(ScoreRule rule) {
    this.rule = rule;
  }

  /** A row with each model's two cells. */
  static Result of(String user, List<Result> rows, ScoreRule rule) throws IOException {
    List<Cell> cells = new ArrayList<>();
    for (String model : RankerColumns.MODELS) {
      Column counts = CountsCell.column(model);
      Column times = TimelineCodec.column(model);
      MergedCells merged = new MergedCells(rule);
      for (Result row : rows) {
        byte[] cell = UserState.value(row, counts);
        if (cell != null) {
          merged.add(cell, UserState.value(row, times));
        }
      }
      if (!merged.sums.isEmpty()) {
        cells.add(cell(user, counts, merged.counts()));
        cells.add(cell(user, times, merged.steps()));
      }
    }
    cells.sort(CellComparator.getInstance());
    return Result.create(cells);
  }

  private static Cell cell(String user, Column column, byte[] value) {
    return new KeyValue(Bytes.toBytes(user), column.familyBytes(), column.qualifierBytes(), value);
  }

  private void add(byte[] counts, byte @Nullable [] times) throws IOException {
    List<Sum> byPlace = new ArrayList<>();
    CountsCodec.Pair pair = new CountsCodec.Pair();
    for (int at = 0; at < counts.length; ) {
      at = pair.read(counts, at);
      Sum sum =
          sums.computeIfAbsent(
              new String(counts, pair.idFrom(), pair.idLength(), UTF_8), first -> new Sum());
      Arrays.setAll(sum.counts, btag -> sum.counts[btag] + pair.counts()[btag]);
      sum.scores += pair.score();
      sum.decayed |= pair.score() != scoreOf(pair.counts());
      byPlace.add(sum);
    }
    if (times != null) {
      Steps own = TimelineCodec.decode(times, 0);
      Arrays.setAll(own.ids(), step -> byPlace.get(own.ids()[step]).place);
      steps.add(own);
    }
  }

  private float scoreOf(long[] counts) {
    return rule.score(
        (double) counts[0], (double) counts[1], (double) counts[2], (double) counts[3]);
  }

  private byte[] counts() {
    ByteArrayOutputStream cell = new ByteArrayOutputStream();
    sums.forEach(
        (id, sum) -> {
          byte[] bytes = id.getBytes(UTF_8);
          byte[] pair = new byte[CountsCodec.mostBytes(bytes.length)];
          cell.write(
              pair, 0, CountsCodec.write(bytes, 0, bytes.length, sum.counts, 0, sum.score(), pair));
        });
    return cell.toByteArray();
  }

  /** From the second on at which every id's steps are complete. */
  private byte[] steps() {
    if (steps.size() == 1) {
      return TimelineCodec.encode(steps.get(0));
    }
    Timeline timeline = new Timeline();
    timeline.addAll(Steps.ofSize(0, steps.stream().mapToLong(Steps::from).max().orElse(0)), 0);
    for (Steps own : steps) {
      for (int step = 0; step < own.size(); step++) {
        timeline.add(own.ids()[step], own.seconds()[step], own.counts()[step]);
      }
    }
    return TimelineCodec.encode(timeline.steps());
  }
}
