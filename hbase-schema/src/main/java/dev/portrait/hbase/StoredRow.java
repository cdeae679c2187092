package dev.portrait.hbase;

import dev.portrait.tags.rank.Ranking;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.util.Bytes;

/**
 * A row as it is stored: family, then qualifier, then value. Every family is present.
 *
 * @param timestamps of each cell, by its column's name
 */
public record StoredRow(
    String id, Map<String, SortedMap<String, String>> families, Map<String, Long> timestamps) {
  static StoredRow of(TableKind table, Result result) {
    Map<String, SortedMap<String, String>> families = new LinkedHashMap<>();
    Map<String, Long> timestamps = new HashMap<>();
    table.families().forEach(family -> families.put(family, new TreeMap<>()));
    for (Cell cell : result.rawCells()) {
      String family = Bytes.toString(CellUtil.cloneFamily(cell));
      String qualifier = Bytes.toString(CellUtil.cloneQualifier(cell));
      SortedMap<String, String> cells = families.get(family);
      if (cells != null) {
        cells.put(qualifier, Bytes.toString(CellUtil.cloneValue(cell)));
        timestamps.put(family + ":" + qualifier, cell.getTimestamp());
      }
    }
    return new StoredRow(Bytes.toString(result.getRow()), families, timestamps);
  }

  public Optional<String> value(Column column) {
    return Optional.ofNullable(families.get(column.family()))
        .map(cells -> cells.get(column.qualifier()));
  }

  /** A list with its scores; empty if the row has none. */
  public List<Ranking.Scored> list(Column column) {
    return ListCell.entries(value(column).orElse(""), value(column.scores()).orElse(""));
  }

  /** The form in which a row is written as JSON: its id, then each family's cells. */
  public Map<String, Object> asObject() {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("id", id);
    object.putAll(families);
    return object;
  }

  /** 0 if the row has no such cell. */
  public long timestamp(Column column) {
    return timestamps.getOrDefault(column.name(), 0L);
  }
}
