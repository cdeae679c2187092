package dev.portrait.tags.score;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScoreRuleTest {
  private final ScoreRule rule = new ScoreRule(0.2, 0.4, 0.6, 1, 20);

  @Test
  void capsEachCountByItself() {
    assertThat(rule.score(2326, 0, 53, 0)).isEqualTo(16f);
    assertThat(rule.score(99, 99, 99, Long.MAX_VALUE)).isEqualTo(44f);
    assertThat(rule.score(1, 2, 3, 4)).isEqualTo(6.8f);
  }

  @Test
  void equalSumsTie() {
    assertThat(rule.score(3, 0, 0, 0))
        .isEqualTo(rule.score(0, 0, 1, 0))
        .isEqualTo(rule.score(1, 1, 0, 0));
  }
}
