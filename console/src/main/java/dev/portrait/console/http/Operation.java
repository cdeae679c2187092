package dev.portrait.console.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.ValidationMessage;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * One method of one path, which checks a request against what the description says of it.
 *
 * @param open whether it needs no token
 * @param writes whether it needs one for writing
 * @param mostBytes of its body
 * @param ids the parameters and fields that hold ids
 */
record Operation(
    String id,
    String method,
    List<String> template,
    boolean open,
    boolean writes,
    int mostBytes,
    List<Parameter> parameters,
    Optional<JsonSchema> body,
    Set<String> ids) {
  private static final int USUAL_BYTES = 16 * 1024;
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,20}");
  private static final Pattern DECIMAL =
      Pattern.compile("-?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})");

  /**
   * A part of the path or of the query.
   *
   * @param place among the path's segments, or -1 in the query
   */
  record Parameter(String name, int place, boolean required, JsonSchema schema) {
    JsonNode read(@Nullable String text) {
      JsonNode declared = schema.getSchemaNode();
      if (text == null) {
        if (required) {
          throw Refusal.badRequest(name + " is missing");
        }
        return declared.path("default");
      }
      JsonNode value = typed(declared.path("type").asText(), text);
      check(name, schema, value);
      if (required) {
        requirePlain(name, value);
      }
      return value;
    }

    /** A text that is not of its type stays one, so that the schema's check names the mistake. */
    private static JsonNode typed(String type, String text) {
      if (type.equals("integer") && WHOLE.matcher(text).matches()) {
        return BigIntegerNode.valueOf(new BigInteger(text));
      }
      if (type.equals("boolean") && (text.equals("true") || text.equals("false"))) {
        return BooleanNode.valueOf(text.equals("true"));
      }
      return type.equals("number") && DECIMAL.matcher(text).matches()
          ? DoubleNode.valueOf(Double.parseDouble(text))
          : TextNode.valueOf(text);
    }
  }

  static List<Operation> all(Description description) {
    List<Operation> all = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : description.root().get("paths").properties()) {
      path.getValue()
          .fieldNames()
          .forEachRemaining(method -> all.add(of(description, method, path.getKey())));
    }
    return all;
  }

  private static Operation of(Description description, String method, String path) {
    String pointer = Description.pointer(method, path);
    JsonNode declared = description.root().at(pointer);
    List<String> template = UrlParts.segments(description.prefix() + path);
    List<Parameter> parameters = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (int i = 0; i < declared.path("parameters").size(); i++) {
      String at = description.follow(pointer + "/parameters/" + i);
      JsonNode parameter = description.root().at(at);
      String name = parameter.get("name").asText();
      if (holdsIds(parameter.get("schema"))) {
        ids.add(name);
      }
      parameters.add(
          new Parameter(
              name,
              template.indexOf("{" + name + "}"),
              parameter.path("required").asBoolean(),
              description.schema(description.follow(at + "/schema"))));
    }
    for (Map.Entry<String, JsonNode> field :
        declared.at("/requestBody/content/application~1json/schema/properties").properties()) {
      if (holdsIds(field.getValue())) {
        ids.add(field.getKey());
      }
    }
    return new Operation(
        declared.get("operationId").asText(),
        method.toUpperCase(Locale.ROOT),
        template,
        needsNoToken(declared),
        !method.equals("get") && !declared.path("x-read-only").booleanValue(),
        declared.path("x-max-body-bytes").asInt(USUAL_BYTES),
        parameters,
        description.contentOf(pointer + "/requestBody"),
        ids);
  }

  private static boolean holdsIds(JsonNode schema) {
    return (schema.has("items") ? schema.get("items") : schema)
        .path("$ref")
        .asText()
        .endsWith("/GivenId");
  }

  /** Only an empty list lifts the description's requirement; any other value needs a token. */
  private static boolean needsNoToken(JsonNode operation) {
    JsonNode security = operation.path("security");
    return security.isArray() && security.isEmpty();
  }

  boolean matches(List<String> path) {
    if (path.size() != template.size()) {
      return false;
    }
    for (int i = 0; i < path.size(); i++) {
      if (!template.get(i).startsWith("{") && !template.get(i).equals(path.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Reads and checks the request's parameters and body. */
  Call read(List<String> path, HttpServletRequest request) {
    Map<String, String> query = UrlParts.query(request.getQueryString());
    Map<String, JsonNode> values = new HashMap<>();
    for (Parameter parameter : parameters) {
      values.put(
          parameter.name,
          parameter.read(
              parameter.place < 0 ? query.remove(parameter.name) : path.get(parameter.place)));
    }
    if (!query.isEmpty()) {
      throw Refusal.badRequest(
          "unknown parameter "
              + query.keySet().iterator().next()
              + "; this takes "
              + parameters.stream().filter(known -> known.place < 0).map(Parameter::name).toList());
    }
    if (body.isPresent()) {
      JsonNode given = JsonBody.read(request, mostBytes);
      check("body", body.get(), given);
      for (Map.Entry<String, JsonNode> field : given.properties()) {
        requirePlain(field.getKey(), field.getValue());
        values.put(field.getKey(), field.getValue());
      }
    }
    values.replaceAll(
        (name, value) -> ids.contains(name) && !value.isMissingNode() ? asIds(name, value) : value);
    return new Call(values);
  }

  /** Each id as the readers of files take it. */
  private static JsonNode asIds(String name, JsonNode given) {
    if (given.isArray()) {
      ArrayNode all = JsonNodeFactory.instance.arrayNode();
      given.forEach(one -> all.add(asIds(name, one)));
      return all;
    }
    return TextNode.valueOf(Call.id(name, given.asText()));
  }

  private static void check(String name, JsonSchema schema, JsonNode value) {
    for (ValidationMessage mistake : schema.validate(value)) {
      throw Refusal.badRequest(name + mistake.getInstanceLocation() + ": " + mistake.getError());
    }
  }

  /** Ids and tags become row keys and parts of cells, in which tabs and line breaks separate. */
  private static void requirePlain(String name, JsonNode value) {
    value.forEach(entry -> requirePlain(name, entry));
    if (value.isTextual()
        && (value.asText().isBlank()
            || value
                .asText()
                .codePoints()
                .anyMatch(
                    c ->
                        Character.isISOControl(c)
                            || Character.getType(c) == Character.SURROGATE))) {
      throw Refusal.badRequest(
          name + " is blank, or holds a control character or half of a character");
    }
  }
}
