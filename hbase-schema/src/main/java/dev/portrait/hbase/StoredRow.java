package dev.portrait.hbase;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.util.Bytes;

/** A row as it is stored: family, then qualifier, then value. Every family is present. */
public record StoredRow(String id, Map<String, SortedMap<String, String>> families) {
  static StoredRow of(TableKind table, Result result) {
    Map<String, SortedMap<String, String>> families = new LinkedHashMap<>();
    table.families().forEach(family -> families.put(family, new TreeMap<>()));
    for (Cell cell : result.rawCells()) {
      SortedMap<String, String> cells = families.get(Bytes.toString(CellUtil.cloneFamily(cell)));
      if (cells != null) {
        cells.put(
            Bytes.toString(CellUtil.cloneQualifier(cell)),
            Bytes.toString(CellUtil.cloneValue(cell)));
      }
    }
    return new StoredRow(Bytes.toString(result.getRow()), families);
  }

  public Optional<String> value(Column column) {
    return Optional.ofNullable(families.get(column.family()))
        .map(cells -> cells.get(column.qualifier()));
  }
}
