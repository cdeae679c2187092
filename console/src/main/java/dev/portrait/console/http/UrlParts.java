package dev.portrait.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Splits and decodes a URL's path and query. Text that is not UTF-8 is refused, never mended. */
final class UrlParts {
  private UrlParts() {}

  /** Split before it is decoded, so that an id may hold a slash. */
  static List<String> segments(String path) {
    return Arrays.stream(path.split("/", -1)).map(UrlParts::decode).toList();
  }

  static Map<String, String> query(@Nullable String query) {
    Map<String, String> values = new HashMap<>();
    for (String pair : query == null ? new String[0] : query.replace('+', ' ').split("&")) {
      String[] parts = pair.split("=", 2);
      String name = decode(parts[0]);
      if (!pair.isEmpty() && values.put(name, parts.length == 1 ? "" : decode(parts[1])) != null) {
        throw Refusal.badRequest(name + " is given twice");
      }
    }
    return values;
  }

  private static String decode(String text) {
    if (text.indexOf(0xfffd) >= 0) {
      throw Refusal.badRequest("the URL is not UTF-8");
    }
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] raw = text.getBytes(UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = 0; at < raw.length; at += raw[at] == '%' ? 3 : 1) {
      if (raw[at] != '%') {
        bytes.write(raw[at]);
      } else if (at + 2 < raw.length
          && HexFormat.isHexDigit(raw[at + 1])
          && HexFormat.isHexDigit(raw[at + 2])) {
        bytes.write(HexFormat.fromHexDigit(raw[at + 1]) << 4 | HexFormat.fromHexDigit(raw[at + 2]));
      } else {
        throw Refusal.badRequest(
            "a % in a URL must be followed by two hex digits; write %25 for itself");
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
    } catch (CharacterCodingException e) {
      throw Refusal.badRequest("the URL is not UTF-8");
    }
  }
}
