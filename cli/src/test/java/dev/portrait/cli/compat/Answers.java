package dev.portrait.cli.compat;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What commands and routes answered, by call: JSON, JSON Lines, CSV or Prometheus' text. */
final class Answers {
  /** The keys of these objects are data, and not names of fields. */
  private static final Pattern KEYED_BY_DATA =
      Pattern.compile("/(settings|best|stages|inputs|rejected|lists|values|wssse)/[^/\\[]+");

  private static final Pattern METRIC = Pattern.compile("(?m)^# TYPE (portrait_\\S+)");

  private final Map<String, String> byCall = new LinkedHashMap<>();

  void put(String call, String answer) {
    byCall.put(call, answer);
  }

  String get(String call) {
    return byCall.get(call);
  }

  /** Each field with its JSON type, each CSV column with its place, and each metric. */
  Names names() throws IOException {
    Names names = new Names();
    for (Map.Entry<String, String> answer : byCall.entrySet()) {
      String heading = "answer of " + answer.getKey();
      String text = answer.getValue();
      if (isJson(text)) {
        for (JsonNode document : documents(text)) {
          // Kinds of item share columns, so each kind's are listed.
          String id = document.path("id").asText();
          String kind = id.substring(0, Math.max(0, id.lastIndexOf(':')));
          values(kind, document, new LinkedHashMap<>())
              .forEach((path, value) -> names.add(heading, field(path, value)));
        }
      } else if (text.startsWith("#")) {
        METRIC.matcher(text).results().forEach(metric -> names.add(heading, metric.group(1)));
      } else {
        String[] columns = text.lines().findFirst().orElseThrow().split(",");
        for (int i = 0; i < columns.length; i++) {
          names.add(heading, (i + 1) + ":" + columns[i]);
        }
      }
    }
    return names;
  }

  private static String field(String path, JsonNode value) {
    return KEYED_BY_DATA.matcher(path.replaceAll("\\[\\d+]", "[]")).replaceAll("/$1/*")
        + (value.isNumber() ? ":number" : value.isBoolean() ? ":boolean" : "");
  }

  /** Every value that was in the earlier answers is in these; JSON may have gained fields. */
  void assertKeep(Answers earlier) throws IOException {
    for (Map.Entry<String, String> answer : earlier.byCall.entrySet()) {
      String call = answer.getKey();
      if (isJson(answer.getValue())) {
        Map<String, JsonNode> expected = values(answer.getValue());
        // A later release may offer audiences more columns, which moves the others in this array.
        expected.keySet().removeIf(path -> path.startsWith("0/attributes["));
        // A recommendation's reason is a sentence for people, made at each request.
        expected.keySet().removeIf(path -> path.matches("0/items\\[\\d+]/reason"));
        assertThat(values(get(call))).as(call).containsAllEntriesOf(expected);
      } else {
        assertThat(get(call)).as(call).isEqualTo(answer.getValue());
      }
    }
  }

  private static boolean isJson(String text) {
    return text.startsWith("{") || text.startsWith("[");
  }

  static List<JsonNode> documents(String text) throws IOException {
    ObjectMapper json = new ObjectMapper();
    return json.readValues(json.createParser(text), JsonNode.class).readAll();
  }

  private static Map<String, JsonNode> values(String text) throws IOException {
    Map<String, JsonNode> values = new LinkedHashMap<>();
    List<JsonNode> documents = documents(text);
    for (int i = 0; i < documents.size(); i++) {
      values(String.valueOf(i), documents.get(i), values);
    }
    return values;
  }

  /** Adds the leaves of a document by their paths. */
  private static Map<String, JsonNode> values(
      String path, JsonNode node, Map<String, JsonNode> values) {
    if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        values(path + "[" + i + "]", node.get(i), values);
      }
    } else if (node.isObject()) {
      node.properties()
          .forEach(field -> values(path + "/" + field.getKey(), field.getValue(), values));
    } else if (!node.isNull()) {
      values.put(path, node);
    }
    return values;
  }
}
