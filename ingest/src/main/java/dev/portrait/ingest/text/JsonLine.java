package dev.portrait.ingest.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** One line of JSON Lines, as named cells. Numbers keep their digits. */
public final class JsonLine {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private JsonLine() {}

  /**
   * The object's values by key: nested keys joined by dots, lists by {@code |}, null as nothing.
   * Empty unless the line is exactly one object with no key twice.
   */
  public static Optional<Map<String, String>> parse(String line) {
    // An array written with an object on each line differs only by its commas.
    String object = line.endsWith(",") ? line.substring(0, line.length() - 1) : line;
    try (JsonParser parser = FACTORY.createParser(object)) {
      Map<String, String> values = new LinkedHashMap<>();
      boolean whole =
          parser.nextToken() == JsonToken.START_OBJECT
              && readObject(parser, "", values)
              && parser.nextToken() == null;
      return whole ? Optional.of(values) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static boolean readObject(JsonParser parser, String prefix, Map<String, String> values)
      throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
      JsonToken token = parser.nextToken();
      boolean distinct =
          token == JsonToken.START_OBJECT
              ? readObject(parser, key + ".", values)
              : values.put(key, readValue(parser, token)) == null;
      if (!distinct) {
        return false;
      }
    }
    return true;
  }

  private static String readValue(JsonParser parser, JsonToken token) throws IOException {
    if (token != JsonToken.START_ARRAY) {
      return token == JsonToken.VALUE_NULL ? "" : parser.getText();
    }
    StringJoiner list = new StringJoiner("|");
    for (int depth = 1; depth > 0; ) {
      JsonToken inner = parser.nextToken();
      if (inner.isStructStart()) {
        depth++;
      } else if (inner.isStructEnd()) {
        depth--;
      } else if (inner.isScalarValue() && inner != JsonToken.VALUE_NULL) {
        list.add(parser.getText());
      }
    }
    return list.toString();
  }
}
