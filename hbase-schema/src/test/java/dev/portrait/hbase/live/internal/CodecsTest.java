package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.live.CountsCell;
import dev.portrait.hbase.live.Event;
import dev.portrait.tags.live.Preferences;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.NeighbourList;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.Steps;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.Timeline;
import dev.portrait.tags.ranker.internal.Weights;
import dev.portrait.tags.score.ScoreRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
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
    Steps steps = Steps.ofSize(2, 3600);
    steps.set(0, 1, 4000, Timeline.counts(0, 2));
    steps.set(1, 9, 4005, Timeline.counts(0, 1) | Timeline.counts(3, 7));
    String cell = "01 90 1c 02 a0 1f 11 02 05 99 01 01 07";
    assertThat(HEX.formatHex(TimelineCodec.encode(steps))).isEqualTo(cell);
    assertThat(TimelineCodec.decode(HEX.parseHex(cell), 0))
        .usingRecursiveComparison()
        .isEqualTo(steps);
    assertThatThrownBy(() -> TimelineCodec.decode(HEX.parseHex("02 00 00"), 0))
        .hasMessageContaining("upgrade Portrait");
  }

  @Test
  void neighbours() throws StoreException {
    ItemNeighbours all = ItemNeighbours.ofSize(2);
    all.stats().users()[1] = 2;
    all.stats().trend()[1] = 0.5f;
    all.together()[1] = new NeighbourList(new int[] {300}, new char[] {0x7e80});
    all.following()[1] = NeighbourList.NONE;
    String cell = "01 01 01 00 00 00 40 00 00 00 3f 00 00 00 00 01 ac 02 80 7e 00";
    assertThat(
            HEX.formatHex(
                NeighboursCodec.encode(
                    1, all.stats(), List.of(all.together()[1]), List.of(NeighbourList.NONE))))
        .isEqualTo(cell);
    ItemNeighbours read = ItemNeighbours.ofSize(2);
    NeighboursCodec.decode(HEX.parseHex(cell), 0, read);
    assertThat(read).usingRecursiveComparison().isEqualTo(all);
  }

  @Test
  void ranker() throws StoreException {
    RankerSettings ranker =
        new RankerSettings(new TimeSpan(3600, 7200), Weights.blend(0.5), 10, true);
    String cell =
        "format=1\nstart=3600\nend=7200\nlength=10\nrepeats=true\nfitted=false\nals.dot=1.0\nhistory.score=0.5";
    assertThat(RankerCodec.encode(ranker)).isEqualTo(cell);
    assertThat(RankerCodec.decode(cell)).isEqualTo(ranker);
  }
}
