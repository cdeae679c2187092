package dev.portrait.ingest.format.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.value.Texts;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns that Hive's {@code key=value} folders give to the files in them. */
public record FolderColumns(List<String> names, List<String> values) {
  public static final FolderColumns NONE = new FolderColumns(List.of(), List.of());

  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";
  private static final List<String> DATE_PARTS = List.of("year", "month", "day");

  /** Those of the folders directly above the file, outermost first. */
  public static FolderColumns of(String path) {
    String[] segments = path.split("/");
    int first = segments.length - 1;
    while (first > 0 && segments[first - 1].indexOf('=') > 0) {
      first--;
    }
    Map<String, String> columns = new LinkedHashMap<>();
    for (int i = first; i >= 0 && i < segments.length - 1; i++) {
      String[] sides = segments[i].split("=", 2);
      columns.put(unescape(sides[0]), sides[1].equals(NULL) ? "" : unescape(sides[1]));
    }
    if (columns.keySet().containsAll(DATE_PARTS) && !columns.containsKey("date")) {
      List<String> parts = DATE_PARTS.stream().map(columns::remove).toList();
      String hour = columns.remove("hour");
      columns.put("date", String.join("-", parts) + (hour == null ? "" : " " + hour + ":00"));
    }
    return new FolderColumns(List.copyOf(columns.keySet()), List.copyOf(columns.values()));
  }

  private static String unescape(String text) {
    return text.contains("%")
        ? Pattern.compile("(?:%\\p{XDigit}{2})++")
            .matcher(text)
            .replaceAll(codes -> Matcher.quoteReplacement(URLDecoder.decode(codes.group(), UTF_8)))
        : text;
  }

  public boolean isEmpty() {
    return names.isEmpty();
  }

  /** Those that add something to a file with these columns: a field that it lacks, or an extra. */
  public FolderColumns usefulFor(List<String> own, ColumnNames known, InputKind kind) {
    return otherThan(own)
        .where(name -> kind.keepsExtras() || !lackedFields(own, name, known).isEmpty());
  }

  public FolderColumns otherThan(List<String> own) {
    return where(name -> own.stream().map(Texts::fold).noneMatch(Texts.fold(name)::equals));
  }

  private FolderColumns where(Predicate<String> kept) {
    List<String> keptNames = names.stream().filter(kept).toList();
    return new FolderColumns(
        keptNames, keptNames.stream().map(name -> values.get(names.indexOf(name))).toList());
  }

  /** All the names to find fields by. A folder never takes a field from a column of the file. */
  public List<String> namesToMatch(List<String> own, ColumnNames known) {
    List<String> all = new ArrayList<>(own);
    names.forEach(name -> all.add(lackedFields(own, name, known).isEmpty() ? "" : name));
    return all;
  }

  private static Map<Field, Integer> lackedFields(
      List<String> own, String name, ColumnNames known) {
    Map<Field, Integer> fields = new EnumMap<>(Field.class);
    fields.putAll(known.match(joined(own, List.of(name))));
    fields.values().removeIf(column -> column < own.size());
    known
        .match(own)
        .forEach(
            (field, column) -> {
              if (column < own.size()) {
                fields.remove(field);
              }
            });
    return fields;
  }

  /** The layout of a delimited file, with these columns after its own. */
  public Layout appendTo(Layout layout, ColumnNames known) {
    List<String> own = ownNames(layout);
    Map<Field, Integer> columns = new EnumMap<>(layout.columns());
    known
        .match(namesToMatch(own, known))
        .forEach(
            (field, column) -> {
              if (column >= own.size()) {
                columns.putIfAbsent(field, column);
              }
            });
    return new Layout(
        layout.dataStart(),
        layout.headerText(),
        joined(own, names),
        own.size() + names.size(),
        columns);
  }

  /** Gives names to the columns of a layout that has no header, and ends with these. */
  public Layout named(Layout layout) {
    List<String> own = ownNames(layout).subList(0, layout.width() - names.size());
    return new Layout(layout.dataStart(), "", joined(own, names), layout.width(), layout.columns());
  }

  /** A name for each of the layout's columns. */
  public static List<String> ownNames(Layout layout) {
    List<String> own = new ArrayList<>(layout.names());
    for (int column = own.size(); column < layout.width(); column++) {
      own.add(layout.names().isEmpty() ? layout.nameOf(column) : "");
    }
    return own;
  }

  public static List<String> joined(List<String> first, List<String> second) {
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return Collections.unmodifiableList(both);
  }
}
