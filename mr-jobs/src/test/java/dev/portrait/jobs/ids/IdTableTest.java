package dev.portrait.jobs.ids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IdTableTest {
  @Property(seed = "4", tries = 50)
  void numbersIdsAsAMapWould(@ForAll long seed) {
    Random random = new Random(seed);
    IdTable table = new IdTable();
    Map<String, Integer> expected = new HashMap<>();
    for (int i = 0; i < 3000; i++) {
      String id =
          random
              .ints(random.nextInt(20), 0, 2)
              .mapToObj(bit -> bit == 0 ? "0" : "é")
              .collect(Collectors.joining());
      int from = random.nextInt(2);
      byte[] bytes = ("x".repeat(from) + id + "y".repeat(random.nextInt(9))).getBytes(UTF_8);
      int length = id.getBytes(UTF_8).length;

      assertThat(table.indexOf(bytes, from, length)).isEqualTo(expected.getOrDefault(id, -1));
      expected.putIfAbsent(id, expected.size());
      assertThat(table.add(bytes, from, length)).isEqualTo(expected.get(id));
    }
    expected.forEach((id, index) -> assertThat(table.id(index)).isEqualTo(id));
  }
}
