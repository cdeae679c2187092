package dev.portrait.tags.audience.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventBlockTest {
  @Test
  void itsColumnsDoNotChangeAndAnOccasionCountsOnce() {
    EventBlock.Builder builder = new EventBlock.Builder();
    builder.endUser("idle");
    builder.startOccasion();
    builder.add("BUY", 16_000, "mug", "", "");
    builder.add("BUY", 16_000, "cup", "", "");
    builder.endUser("buyer");
    EventBlock block = builder.build();
    EventFilter any = new EventFilter("BUY", 16, 17, List.of());

    assertThat(Stream.of("BUY:user", "BUY:time", "BUY:product", "#product"))
        .map(column -> HexFormat.of().formatHex(block.columns().get(column)))
        .containsExactly(
            "0001000100010001", "0000001000000010", "0000000000000001", "6d75670a637570");
    assertThat(block.count(any)).containsExactly(0, 1);
    assertThat(block.without(0).count(any)).containsExactly(1);
    assertThat(block.without(1).count(any)).containsExactly(0);
  }
}
