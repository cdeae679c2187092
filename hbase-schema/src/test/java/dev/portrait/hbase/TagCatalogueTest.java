package dev.portrait.hbase;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.cluster.Elbow;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TagCatalogueTest {
  private static final String ROW =
      """
      centres=2
      elbow_k=3,4
      elbow_users=7
      elbow_wssse=1.5,0.25
      kind=mined
      name=价格敏感度
      run=night-1
      score=true
      source=orders
      type=label
      users=9
      values=high,none
      values_names=高,"无, 从未"
      values_users=7,2
      """;

  private static SortedMap<String, String> cells(String lines) {
    return new TreeMap<>(
        lines
            .lines()
            .map(line -> line.split("=", 2))
            .collect(Collectors.toMap(cell -> cell[0], cell -> cell[1])));
  }

  private static PublishedTag decode(String lines) {
    return TagCatalogue.decode(new StoredRow("tag:psm", Map.of("m", cells(lines)), Map.of()));
  }

  private static PublishedTag tag(String englishName, String englishHigh) {
    return new PublishedTag(
        "psm",
        "价格敏感度",
        "mined",
        "orders",
        Attribute.Type.LABEL,
        true,
        "night-1",
        9,
        List.of(
            new PublishedTag.Value("high", "高", 7, englishHigh),
            new PublishedTag.Value("none", "无, 从未", 2)),
        2,
        new Elbow(7, new TreeMap<>(Map.of(3, 1.5, 4, 0.25))),
        englishName,
        englishName == null ? null : 30);
  }

  @Test
  void aTagIsTheseCells() {
    String row = ROW + "days=30\nname_en=Price sensitivity\nvalues_names_en=High,\n";
    assertThat(TagCatalogue.encode(tag("Price sensitivity", "High"))).isEqualTo(cells(row));
    assertThat(decode(row)).isEqualTo(tag("Price sensitivity", "High"));
  }

  @Test
  void aRowWithoutEnglishNamesOpens() {
    assertThat(decode(ROW)).isEqualTo(tag(null, null));
    assertThat(decode(ROW).attributes())
        .extracting(Attribute::id)
        .containsExactly("psm", "psm_score");
  }

  @Test
  void aTagWithoutEnglishNamesOverwritesEarlierOnes() {
    assertThat(TagCatalogue.encode(tag(null, null)))
        .containsEntry("name_en", "")
        .containsEntry("days", "")
        .containsEntry("values_names_en", ",");
  }
}
