package dev.portrait.hbase.live;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How the last batch read and scored its behaviour log. Its cell is lines of key=value.
 *
 * @param columns which of cate, brand and item the log had
 * @param fromMillis the start of the batch's window
 * @param formats how each of the log's layouts is read, as the ingest module encodes it
 */
public record BatchFacts(
    ScoreRule rule, List<String> columns, long fromMillis, List<String> formats) {
  public static final Column COLUMN = new Column(TableKind.STATE, "batch", "log");

  /** A user id holds no control character, so this is nobody's row. */
  public static final String ROW = "\u0001log";

  public String encode() {
    List<String> lines = new ArrayList<>();
    lines.add("weights=" + rule.pv() + " " + rule.fav() + " " + rule.cart() + " " + rule.buy());
    lines.add("cap=" + rule.cap());
    lines.add("columns=" + String.join(" ", columns));
    lines.add("from=" + fromMillis);
    formats.forEach(format -> lines.add("format=" + format));
    return String.join("\n", lines);
  }

  public static BatchFacts decode(String cell) {
    Function<String, List<String>> values =
        key ->
            cell.lines()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1))
                .toList();
    double[] weights =
        Arrays.stream(values.apply("weights").get(0).split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new BatchFacts(
        new ScoreRule(
            weights[0],
            weights[1],
            weights[2],
            weights[3],
            Integer.parseInt(values.apply("cap").get(0))),
        List.of(values.apply("columns").get(0).split(" ")),
        Long.parseLong(values.apply("from").get(0)),
        values.apply("format"));
  }

  /** Empty until a behaviour log has been published. */
  public static Optional<BatchFacts> read(Schema schema) throws IOException {
    return new RowStore(schema, TableKind.STATE)
        .get(ROW)
        .flatMap(row -> row.value(COLUMN))
        .map(BatchFacts::decode);
  }
}
