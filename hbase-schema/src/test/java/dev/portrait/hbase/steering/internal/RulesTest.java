package dev.portrait.hbase.steering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.StoreException;
import dev.portrait.tags.steering.internal.Rule;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final String CELL = "1,\"id in (a, b)\",boost,2.0,,2024-03-01,,vip";

  @Test
  void aRulesCellDoesNotChange() throws StoreException {
    Rule rule = new Rule("up", "id in (a, b)", Rule.BOOST, 2.0, null, "2024-03-01", null, "vip");
    assertThat(Rules.encode(rule)).isEqualTo(CELL);
    assertThat(Rules.decode("up", CELL)).isEqualTo(rule);
    assertThatThrownBy(() -> Rules.decode("up", "2,other"))
        .hasMessageContaining("upgrade Portrait");
  }
}
