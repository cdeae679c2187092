package dev.portrait.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.assertj.core.data.Offset;

/**
 * An exported profile table: each {@code user/column}, and the lists' scores by {@code
 * user/column/id}.
 */
record Profiles(SortedSet<String> columns, SortedMap<String, Double> scores) {
  /** Sums that are split among tasks are added in another order. */
  private static final Offset<Double> ROUNDING = Offset.offset(2e-3);

  static Profiles parse(String jsonLines) throws IOException {
    SortedMap<String, Double> scores = new TreeMap<>();
    SortedSet<String> columns = new TreeSet<>();
    ObjectMapper json = new ObjectMapper();
    for (String line : jsonLines.lines().toList()) {
      JsonNode row = json.readTree(line);
      JsonNode tags = row.get("tag");
      for (String column : (Iterable<String>) tags::fieldNames) {
        if (tags.has(column + "_scores")) {
          String[] ids = tags.get(column).asText().split(",");
          String[] values = tags.get(column + "_scores").asText().split(",");
          for (int i = 0; i < ids.length; i++) {
            scores.put(
                String.join("/", row.get("id").asText(), column, ids[i]),
                Double.valueOf(values[i]));
          }
        }
        columns.add(row.get("id").asText() + "/" + column);
      }
    }
    return new Profiles(columns, scores);
  }

  void assertSameAs(Profiles expected) {
    for (int user = 0; user < Shop.USERS; user++) {
      assertThat(scores).containsKeys("u" + user + "/cate_top/100", "u" + user + "/brand_top/华为");
    }
    assertThat(columns).isEqualTo(expected.columns);
    assertThat(scores.keySet()).isEqualTo(expected.scores.keySet());
    for (Map.Entry<String, Double> entry : expected.scores.entrySet()) {
      assertThat(scores.get(entry.getKey()))
          .as(entry.getKey())
          .isCloseTo(entry.getValue(), ROUNDING);
    }
  }
}
