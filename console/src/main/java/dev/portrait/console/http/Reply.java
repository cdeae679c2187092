package dev.portrait.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An answer. No header holds a caller's text.
 *
 * @param body its start, or all of it
 * @param rest what is streamed after that
 */
public record Reply(int status, Map<String, String> headers, byte[] body, @Nullable Rest rest) {
  static final String JSON = "application/json; charset=utf-8";

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setSerializationInclusion(JsonInclude.Include.NON_NULL)
          .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

  /** Writes a body that is too long to hold. If it throws, the connection is cut. */
  public interface Rest {
    void writeTo(OutputStream out) throws IOException;
  }

  public static Reply json(Object value) {
    return json(200, value);
  }

  public static Reply json(int status, Object value) {
    try {
      return new Reply(status, Map.of("Content-Type", JSON), MAPPER.writeValueAsBytes(value), null);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static Reply text(String type, String text) {
    return new Reply(
        200, Map.of("Content-Type", type + "; charset=utf-8"), text.getBytes(UTF_8), null);
  }

  public static Reply done() {
    return new Reply(204, Map.of(), new byte[0], null);
  }

  static Reply error(int status, String cause) {
    Reply reply = json(status, Map.of("error", cause));
    return switch (status) {
      case 401 -> reply.with("WWW-Authenticate", "Bearer");
      case 429, 503 -> reply.with("Retry-After", "1");
      default -> reply;
    };
  }

  public Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body, rest);
  }

  public Reply followedBy(Rest more) {
    return new Reply(status, headers, body, more);
  }
}
