package dev.portrait.ingest.text;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * One line of JSON Lines, as named cells. Numbers keep their digits.
 *
 * @deprecated It flattens nested records; {@code RowReader} reads JSON as the jobs do.
 */
@Deprecated(since = "0.3.0")
public final class JsonLine {
  private JsonLine() {}

  /**
   * The object's values by key: nested keys joined by dots, lists by {@code |}, null as nothing.
   * Empty unless the line is exactly one object with no key twice.
   */
  public static Optional<Map<String, String>> parse(String line) {
    return JsonDocuments.parse(line).map(JsonLine::texts);
  }

  private static Map<String, String> texts(Document document) {
    Map<String, String> texts = new LinkedHashMap<>();
    document.paths().forEach(path -> texts.put(path, document.text(path)));
    return texts;
  }
}
