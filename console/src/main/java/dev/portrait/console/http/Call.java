package dev.portrait.console.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The checked parameters and body fields of one request, by name, with their defaults. */
public record Call(Map<String, JsonNode> values) {
  /** No parameter or field starts with a sign. */
  private static final String PERSONAL = "#personal";

  /** Does one operation. An {@link IOException} means that something behind the server is down. */
  public interface Handler {
    Reply handle(Call call) throws IOException;
  }

  /** Empty if it was not given. */
  public String text(String name) {
    return value(name).asText();
  }

  /**
   * The id that a text stands for in a file: 17850 for 17850.0.
   *
   * @param name of the parameter, for a refusal
   */
  public static String id(String name, String text) {
    String id = Ids.ofText(text);
    if (id.isEmpty() || Ids.check(id) == Problem.LOST_DIGITS) {
      throw Refusal.badRequest(name + " is blank, or a number that has lost digits to an exponent");
    }
    return id;
  }

  Call withPersonalAccess() {
    Map<String, JsonNode> all = new HashMap<>(values);
    all.put(PERSONAL, BooleanNode.TRUE);
    return new Call(all);
  }

  /** Whether its token may read personal columns. */
  public boolean mayReadPersonal() {
    return value(PERSONAL).asBoolean();
  }

  public int number(String name) {
    return value(name).asInt();
  }

  /** A missing node if it was not given. */
  public JsonNode value(String name) {
    return values.getOrDefault(name, com.fasterxml.jackson.databind.node.MissingNode.getInstance());
  }
}
