package dev.portrait.ingest.format.internal;

import java.util.List;

/** Writes cells that were not cut out of a line. */
public final class CsvLine {
  private CsvLine() {}

  public static String of(List<String> cells) {
    return cells.isEmpty() ? "" : tail(cells, ",").substring(1);
  }

  /** Each cell after a separator, to be appended to a line. */
  public static String tail(List<String> cells, String separator) {
    StringBuilder tail = new StringBuilder();
    for (String cell : cells) {
      boolean plain = !cell.contains(separator) && cell.chars().noneMatch(c -> c == '"' || c < ' ');
      tail.append(separator).append(plain ? cell : '"' + cell.replace("\"", "\"\"") + '"');
    }
    return tail.toString();
  }
}
