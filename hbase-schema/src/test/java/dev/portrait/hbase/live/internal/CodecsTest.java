package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.Event;
import dev.portrait.tags.live.Preferences;
import dev.portrait.tags.ranker.internal.Goal;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.NeighbourList;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.Weights;
import dev.portrait.tags.score.ScoreRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Stored bytes, written out. A change here needs a new version of the format. */
class CodecsTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  @Test
  void btagsKeepTheirCodes() {
    assertThat(Event.BTAGS).containsExactly("pv", "fav", "cart", "buy");
  }

  @Test
  void counts() {
    byte[] out = new byte[CountsCodec.mostBytes(2)];
    int length =
        CountsCodec.write("-c7".getBytes(UTF_8), 1, 2, new long[] {9, 300, 0, 1, 2}, 1, 6.6f, out);
    assertThat(HEX.formatHex(out, 0, length)).isEqualTo("02 63 37 ac 02 00 01 02 33 33 d3 40");

    Preferences read = new Preferences(new ScoreRule(0.2, 0.4, 0.6, 1, 20));
    CountsCell.decode(
        HEX.parseHex("02 63 37 ac 02 00 01 02 33 33 d3 40 01 78 00 00 00 01 00 00 80 3f"), read);
    List<String> pairs = new ArrayList<>();
    read.forEach((id, counts, score) -> pairs.add(id + Arrays.toString(counts) + score));
    assertThat(pairs).containsExactly("c7[300, 0, 1, 2]6.6", "x[0, 0, 0, 1]1.0");
  }

  @Test
  void event() {
    Event.Behavior event =
        new Event.Behavior("u", 0x0102030405L, "cart", "c7", "b", "i".repeat(130));
    assertThat(HEX.formatHex(EventCodec.encode(event, List.of("cate", "item"))))
        .isEqualTo("02 05 04 03 02 01 00 00 00 02 63 37 00 80 82" + " 69".repeat(130));
    // The check value of CRC-32C.
    assertThat(EventCodec.fingerprint("123456789".getBytes(UTF_8), 0, 9)).isEqualTo(0xe3069283);
    assertThat(event.fingerprint(List.of("cate")))
        .isEqualTo(
            EventCodec.fingerprint(
                HEX.parseHex("02 05 04 03 02 01 00 00 00 02 63 37 00 00"), 0, 14));
  }

  @Test
  void timeline() throws StoreException {
    Timeline timeline = new Timeline(10);
    timeline.add(
        5000, Timeline.ORDER, new int[] {-1, -1, 9}, new Timeline.Details("c", "", "o1", 2.5));
    timeline.add(4000, 2, new int[] {0, -1, 1}, null);
    timeline.add(
        5000, Timeline.RETURN, new int[] {-1, -1, -1}, new Timeline.Details("c", "", "o2", -1));
    String cell =
        "02 00 e8 07 03 02 04 01 00 02 05 01 00 00 0a 02 63 00 03 6f 31 00 00 00 00 00 00 04 40"
            + " 06 00 00 00 00 00 00 03 6f 32 00 00 00 00 00 00 f0 bf";
    assertThat(HEX.formatHex(timeline.encode())).isEqualTo(cell);
    assertThat(entries(Timeline.decode(HEX.parseHex(cell), "item")))
        .containsExactly("4000 2 1  0.0", "5000 5 9 o1 2.5", "5000 6 -1 o2 -1.0");
    assertThatThrownBy(() -> Timeline.decode(HEX.parseHex("03 00 00"), "item"))
        .hasMessageContaining("upgrade Portrait");
  }

  private static List<String> entries(Timeline all) {
    return IntStream.range(0, all.size())
        .mapToObj(
            at ->
                all.millis(at)
                    + " "
                    + all.type(at)
                    + " "
                    + all.place(at, Timeline.PRODUCT)
                    + " "
                    + all.details(at).order()
                    + " "
                    + all.details(at).value())
        .toList();
  }

  @Test
  void aTimelineOfVersion1GivesAnEntryForEachEvent() throws StoreException {
    Timeline read = Timeline.decode(HEX.parseHex("01 90 1c 02 a0 1f 11 02 05 99 01 01 01"), "item");
    assertThat(read.from()).isEqualTo(3_600_000);
    assertThat(entries(read))
        .containsExactly(
            "4000000 0 1  0.0", "4000000 0 1  0.0", "4005000 0 9  0.0", "4005000 3 9  0.0");
  }

  @Test
  void aTimelineKeepsTheNewestWholeMomentsWhateverTheOrder() throws StoreException {
    Random random = new Random(1);
    List<Integer> times = new ArrayList<>(random.ints(5000, 0, 2000).boxed().toList());
    Set<List<String>> kept = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      Collections.shuffle(times, random);
      Timeline timeline = new Timeline(100);
      times.forEach(time -> timeline.add(time, 0, new int[] {-1, -1, time % 7}, null));
      Timeline read = Timeline.decode(timeline.encode(), "item");
      assertThat((long) read.size())
          .isBetween(90L, 100L)
          .isEqualTo(times.stream().filter(time -> time >= read.from()).count());
      kept.add(entries(read));
    }
    assertThat(kept).hasSize(1);
  }

  @Test
  void neighbours() throws StoreException {
    ItemNeighbours all = ItemNeighbours.ofSize(2);
    all.stats().users()[1] = 2;
    all.stats().trend()[1] = 0.5f;
    all.lists()[0][1] = new NeighbourList(new int[] {300}, new char[] {0x7e80});
    String lists = "00 00 00 40 00 00 00 3f 00 00 00 00 01 ac 02 80 7e 00";
    String cell = "02 01 01 02 01 78 " + lists + " 00 00";
    assertThat(
            HEX.formatHex(
                NeighboursCodec.encode(
                    1,
                    List.of("x"),
                    all.stats(),
                    (table, item) -> all.lists()[table.ordinal()][item])))
        .isEqualTo(cell);
    List<String> ids = new ArrayList<>();
    for (String version : List.of("01 01 01 " + lists, cell)) {
      ItemNeighbours read = ItemNeighbours.ofSize(2);
      NeighboursCodec.decode(HEX.parseHex(version), 0, read, ids::add);
      assertThat(read).usingRecursiveComparison().isEqualTo(all);
    }
    assertThat(ids).containsExactly("x");
  }

  @Test
  void ranker() throws StoreException {
    ScoreRule rule = new ScoreRule(0.2, 0.4, 0.6, 1, 20);
    TimeSpan span = new TimeSpan(3600, 7200);
    RankerSettings ranker =
        new RankerSettings(
            Goal.BUY,
            new HistoryView(List.of("item", "purchase"), rule, span, 2.75f),
            Weights.blend(0.5),
            Optional.of(new Weights(true, new TreeMap<>(Map.of("history.last", 2f)))),
            10,
            0.1);
    String cell =
        "format=2\nstart=3600\nend=7200\nmodels=item purchase\nweights=0.2 0.4 0.6 1.0\ncap=20\nliked=2.75\nlength=10\nnew=0.1\nfitted=false\nals.dot=1.0\nhistory.score=0.5\nvisit/history.last=2.0";
    assertThat(RankerCodec.encode(ranker)).isEqualTo(cell);
    assertThat(RankerCodec.decode(cell, "purchase", new ScoreRule(1, 1, 1, 1, 1)))
        .isEqualTo(ranker);
    assertThat(
            RankerCodec.decode(
                "format=1\nstart=3600\nend=7200\nlength=10\nrepeats=true\nfitted=false\nals.dot=1.0\nhistory.score=0.5",
                "cate",
                rule))
        .isEqualTo(
            new RankerSettings(
                Goal.NEXT,
                new HistoryView(List.of("cate"), rule, span, 0),
                Weights.blend(0.5),
                Optional.empty(),
                10,
                0));
  }
}
