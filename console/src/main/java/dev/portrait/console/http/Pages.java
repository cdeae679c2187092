package dev.portrait.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The console's files, served from the jar as they were written. */
final class Pages {
  private static final Pattern FILE = Pattern.compile("/[a-z]+\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private Pages() {}

  static Optional<Reply> find(String path) throws IOException {
    Matcher file = FILE.matcher(path.equals("/") ? "/index.html" : path);
    if (!file.matches()) {
      return Optional.empty();
    }
    try (InputStream in =
        Pages.class.getResourceAsStream("/dev/portrait/console/pages" + file.group())) {
      return in == null
          ? Optional.empty()
          : Optional.of(
              Reply.text(
                  requireNonNull(TYPES.get(file.group(1))), new String(in.readAllBytes(), UTF_8)));
    }
  }
}
