package dev.portrait.ingest.document.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a web server's log: the common and combined formats of Apache and nginx, or the W3C format
 * of IIS and CloudFront. Not thread-safe.
 */
public final class AccessLog {
  /** How the W3C format's line of column names starts. */
  public static final String FIELDS = "#Fields:";

  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";

  // Before the time stand the address, the identity and the login, and perhaps a virtual host.
  private static final Pattern COMMON =
      Pattern.compile(
          "([^\\[\"]{5,400}) \\[(\\d\\d)/(\\w{3})/(\\d{4}):([\\d:.]{8,18}) ?([-+]\\d{4})?] "
              + QUOTED
              + " (\\d{3}|-)(?: \\S++(?: "
              + QUOTED
              + " "
              + QUOTED
              + "(?: \"([\\p{XDigit}.:]{3,45})[,\"])?)?.*+)?");
  private static final Pattern ADDRESS =
      Pattern.compile("\\d+(\\.\\d+){3}|\\p{XDigit}*:\\p{XDigit}*:[\\p{XDigit}:.]*");
  private static final Pattern ASSET =
      Pattern.compile(
          "(?i)[^?]*\\.(css|m?js|map|png|jpe?g|gif|svg|ico|webp|avif|woff2?|ttf|eot|otf|mp4|webm|txt|xml)(\\?.*)?");
  private static final Pattern ROBOT =
      Pattern.compile(
          "(?i)(?<!cu)bot\\b|crawler|spider|slurp|facebookexternalhit|healthcheck|kube-probe|pingdom");

  private List<String> fields = List.of();

  /** Takes the W3C format's line of column names; nothing for the other formats. */
  public AccessLog(String fieldsLine) {
    isDirective(fieldsLine);
  }

  /** Whether the line is one of the W3C format's remarks. One that names columns takes effect. */
  public final boolean isDirective(String line) {
    if (line.startsWith(FIELDS)) {
      fields =
          List.of(line.substring(FIELDS.length()).strip().toLowerCase(Locale.ROOT).split("\\s+"));
    }
    return line.startsWith("#");
  }

  /** The request, under the names that visits have; empty if the line is none. */
  public Optional<Document> parse(String line) {
    return fields.isEmpty() ? common(line) : extended(line);
  }

  /** Whether a person was shown a page: no asset, error, redirect, form or robot. */
  public static boolean isVisit(Document request) {
    return request.text("method").equals("GET")
        && request.text("status").matches("2..|304|")
        && !ASSET.matcher(request.text("url")).matches()
        && !ROBOT.matcher(request.text("agent")).find();
  }

  private static Optional<Document> common(String line) {
    Matcher parts = COMMON.matcher(line);
    int month = parts.matches() ? MONTHS.indexOf(parts.group(3).toLowerCase(Locale.ROOT)) : -1;
    String[] who = month % 3 == 0 ? parts.group(1).split(",? +") : new String[0];
    if (who.length < 3) {
      return Optional.empty();
    }
    boolean hostFirst = who.length > 3 && !ADDRESS.matcher(who[0]).matches();
    // Behind a proxy, nginx adds the visitor's own address at the end.
    String address =
        parts.group(11) != null && ADDRESS.matcher(parts.group(11)).matches()
            ? parts.group(11)
            : who[hostFirst ? 1 : 0];
    String time =
        parts.group(4)
            + (month < 27 ? "-0" : "-")
            + (month / 3 + 1)
            + "-"
            + parts.group(2)
            + "T"
            + parts.group(5)
            + (parts.group(6) == null ? "" : parts.group(6));
    String[] request = parts.group(7).split(" ");
    Document document = new Document();
    put(document, "visitor", address);
    put(document, "url", request.length > 1 ? request[1] : "");
    put(document, "time", time);
    put(document, "login", who[who.length - 1]);
    put(document, "method", request.length > 1 ? request[0] : "");
    put(document, "status", parts.group(8));
    put(document, "agent", parts.group(10) == null ? "" : parts.group(10));
    return Optional.of(document);
  }

  private Optional<Document> extended(String line) {
    String[] cells = line.split(line.contains("\t") ? "\t" : " ");
    if (cells.length != fields.size()) {
      return Optional.empty();
    }
    Map<String, String> named = new HashMap<>();
    for (int i = 0; i < cells.length; i++) {
      named.put(fields.get(i), cells[i]);
    }
    String query = named.getOrDefault("cs-uri-query", "-");
    String path = named.getOrDefault("cs-uri-stem", named.getOrDefault("cs-uri", ""));
    Document document = new Document();
    put(document, "visitor", named.getOrDefault("c-ip", ""));
    put(document, "url", query.equals("-") ? path : path + "?" + query);
    put(
        document,
        "time",
        named.containsKey("date")
            ? named.get("date") + "T" + named.getOrDefault("time", "00:00") + "Z"
            : "");
    put(document, "login", named.getOrDefault("cs-username", ""));
    put(document, "method", named.getOrDefault("cs-method", "GET"));
    put(document, "status", named.getOrDefault("sc-status", ""));
    put(document, "agent", named.getOrDefault("cs(user-agent)", ""));
    return Optional.of(document);
  }

  private static void put(Document document, String name, String value) {
    document.put(name, value.equals("-") ? "" : value);
  }
}
