package dev.portrait.jobs.ids;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PackedTest {
  @Test
  void anArrayThatItHasShownIsNotWrittenAfterwards() {
    byte[] sortersBuffer = new byte[64];
    Packed packed = new Packed();
    packed.wrap(sortersBuffer, 8, 16);

    packed.clear();
    packed.putString("next");

    assertThat(packed.getString()).isEqualTo("next");
    assertThat(sortersBuffer).containsOnly(0);
  }
}
