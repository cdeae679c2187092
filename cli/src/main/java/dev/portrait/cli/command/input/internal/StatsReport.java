package dev.portrait.cli.command.input.internal;

import dev.portrait.cli.session.Terminal;
import dev.portrait.jobs.describe.InputStats;
import dev.portrait.jobs.describe.internal.OrderSummary;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What {@code add} and {@code stats} print: the totals, what looks wrong, and then the choices. */
public final class StatsReport {
  private static final int FILES_SHOWN = 5;

  /** A note that only reports a choice, or repeats the totals. */
  private static final Pattern ROUTINE =
      Pattern.compile(
          "(?s)(skipped|left out|took \\S.* off|passed over) .*|.*(overrides that|makes it the header|count as no order|is 5 off)");

  private StatsReport() {}

  /** The notes that say that something may be wrong. */
  public static List<String> warnings(List<String> notes) {
    return notes.stream().filter(ROUTINE.asMatchPredicate().negate()).toList();
  }

  /** What an input's ignored rows are. */
  public static String whyIgnored(String input) {
    return switch (input) {
      case "behavior", "visits" -> "with an ignored action";
      case "orders" -> "filtered out or sums";
      case "products" -> "hidden, variants or filtered out";
      default -> "filtered out";
    };
  }

  /** The totals as JSON has them. Of other inputs than orders, the distinct rows and their ids. */
  public static Object totals(InputStats stats) {
    OrderSummary orders = stats.orders();
    if (orders != null) {
      return orders.totals();
    }
    Map<String, Object> totals = new LinkedHashMap<>();
    totals.put("rows", stats.accepted() - stats.ignored() - stats.anonymous());
    stats.distinct().forEach((field, count) -> totals.put(field + "s", count));
    return totals;
  }

  public static void print(Terminal terminal, InputStats stats) throws IOException {
    OrderSummary orders = stats.orders();
    if (orders != null) {
      for (Map.Entry<String, String> total : orders.totals().describe().entrySet()) {
        line(terminal, total.getKey(), total.getValue());
      }
    }
    line(
        terminal,
        "rows",
        String.format(
            Locale.ROOT,
            "%,d read = %,d accepted + %,d duplicates + %,d rejected",
            stats.read(),
            stats.accepted(),
            stats.duplicates(),
            stats.rejected()));
    counts(terminal, "distinct", stats.distinct());
    counts(terminal, "btags", stats.btags());
    if (stats.ignored() > 0) {
      line(
          terminal,
          "ignored",
          String.format(Locale.ROOT, "rows %,d, %s", stats.ignored(), whyIgnored(stats.input())));
    }
    if (stats.anonymous() > 0) {
      counts(terminal, "anonymous", Map.of("rows", stats.anonymous()));
    }

    if (stats.firstTime() != null) {
      line(terminal, "time range", stats.firstTime() + " to " + stats.lastTime());
    }
    if (stats.absurdTimes() > 0) {
      counts(terminal, "absurd times", Map.of("rows", stats.absurdTimes()));
    }
    List<String> warnings = warnings(stats.notes());
    lines(terminal, "rejected", stats.firstRejected());
    lines(terminal, "check", warnings);
    terminal.println("");
    printReading(terminal, stats);
    lines(
        terminal, "note", stats.notes().stream().filter(note -> !warnings.contains(note)).toList());
  }

  private static void printReading(Terminal terminal, InputStats stats) throws IOException {
    for (Map<String, String> file :
        stats.files().subList(0, Math.min(FILES_SHOWN, stats.files().size()))) {
      for (Map.Entry<String, String> fact : file.entrySet()) {
        line(terminal, fact.getKey(), fact.getValue());
      }
      terminal.println("");
    }
    if (stats.files().size() > FILES_SHOWN) {
      terminal.printf(
          "and %,d more files; --json shows them all\n", stats.files().size() - FILES_SHOWN);
    }
    lines(
        terminal,
        "first rows",
        stats.firstRows().stream()
            .map(
                row ->
                    row.entrySet().stream().map(Object::toString).collect(Collectors.joining("  ")))
            .toList());

    counts(terminal, "empty cells", stats.empty());
    OrderSummary orders = stats.orders();
    if (orders != null) {
      counts(terminal, "statuses", orders.kept());
      lines(terminal, "example", orders.example());
    }
  }

  private static void counts(Terminal terminal, String label, Map<String, Long> counts)
      throws IOException {
    if (!counts.isEmpty()) {
      line(
          terminal,
          label,
          counts.entrySet().stream()
              .map(count -> String.format(Locale.ROOT, "%s %,d", count.getKey(), count.getValue()))
              .collect(Collectors.joining("; ")));
    }
  }

  private static void lines(Terminal terminal, String label, List<String> texts)
      throws IOException {
    for (int i = 0; i < texts.size(); i++) {
      line(terminal, i == 0 ? label : "", texts.get(i));
    }
  }

  public static void line(Terminal terminal, String label, String text) throws IOException {
    terminal.printf("%-13s %s", label, text.replaceAll("\\p{Cc}", " "));
  }
}
