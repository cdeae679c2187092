package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.mapping.internal.ComputedColumns;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.TimeStyle;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** All that was worked out about one file. {@link FileFormat} shows it to callers. */
public record Format(
    ReadRules options,
    Container container,
    Compression compression,
    Dialect dialect,
    Layout layout,
    TimeStyle timeStyle,
    DecimalMark decimalMark,
    List<String> notes) {
  /** A longer run of columns without names is described as a range. */
  private static final int LISTED_UNNAMED = 10;

  public Format {
    notes = List.copyOf(notes);
  }

  public Format with(ReadRules other) {
    return new Format(
        other, container, compression, dialect, layout, timeStyle, decimalMark, notes);
  }

  /** How to cut the lines, which do not hold the folders' columns. */
  public static Dialect dialect(
      Encoding encoding, byte lineEnd, Separator separator, Layout layout, Container container) {
    int width = layout.width() - container.folderValues().size();
    return new Dialect(encoding, lineEnd, separator, width, layout.shortColumns());
  }

  /** Whether its lines are delimited, and hold all the columns. */
  public boolean fitsMessages() {
    return !dialect.separator().isJson() && container.folderValues().isEmpty();
  }

  /** The same columns and value styles, for single records that arrive as UTF-8 with no header. */
  public Format forMessages() {
    Dialect utf8 =
        new Dialect(
            Encoding.UTF8,
            (byte) '\n',
            dialect.separator(),
            dialect.width(),
            dialect.shortColumns());
    Layout bare =
        new Layout(0, layout.headerText(), layout.names(), layout.width(), layout.columns());
    return new Format(
        options, Container.PLAIN, Compression.NONE, utf8, bare, timeStyle, decimalMark, notes);
  }

  public List<String> columnNames() {
    if (container.kind().isTable() || !dialect.separator().isJson()) {
      return FolderColumns.ownNames(layout);
    }
    return List.of();
  }

  public ComputedColumns computed() {
    return new ComputedColumns(options.mapping(), kind(), layout.names(), decimalMark);
  }

  public Format with(Container other, Layout otherLayout) {
    return new Format(
        options, other, compression, dialect, otherLayout, timeStyle, decimalMark, notes);
  }

  public Format withNote(String note) {
    List<String> all = FolderColumns.joined(notes, List.of(note));
    return new Format(
        options, container, compression, dialect, layout, timeStyle, decimalMark, all);
  }

  public String nameIn(ByteSource source) {
    return StoredFile.name(source, container.member());
  }

  public InputKind kind() {
    return options.kind();
  }

  public boolean splittable() {
    // A product's first row hides those that follow it.
    return container.seekable(compression)
        && dialect.encoding().scannable()
        && !layout.columns().containsKey(Field.VISIBLE);
  }

  public Optional<String> columnName(Field field) {
    return Optional.ofNullable(layout.columns().get(field))
        .map(
            column ->
                column < layout.width()
                    ? layout.nameOf(column)
                    : ComputedColumns.label(options.mapping(), field));
  }

  public Optional<String> headerText() {
    return layout.headerText().isEmpty() ? Optional.empty() : Optional.of(layout.headerText());
  }

  /** How the file was understood, in order, for people. */
  public Map<String, String> describe() {
    Map<String, String> facts = new LinkedHashMap<>();
    Container.Kind kind = container.kind();
    Mapping mapping = options.mapping();
    if (!mapping.value("name").isEmpty()) {
      facts.put(ReadSettings.MAPPING, mapping.value("name"));
    }
    if (kind != Container.Kind.LINES) {
      facts.put("format", kind.label);
    }
    if (!kind.isTable() && kind != Container.Kind.WORKBOOK) {
      String packing = container.member() == null ? "" : "zip, ";
      facts.put("compression", (packing + compression.key()).replace(", none", ""));
      facts.put(
          "encoding",
          (kind.isRewritten() ? container.charset() : dialect.encoding().charset()).name());
    }
    if (kind == Container.Kind.LINES) {
      facts.put("separator", dialect.separator().name());
    }
    if (kind == Container.Kind.LINES || kind == Container.Kind.WORKBOOK) {
      facts.put("header", headerText().isPresent() ? "yes" : "no");
    }
    if (!container.list().isEmpty()) {
      facts.put(ReadSettings.LIST, container.list());
    }
    for (Field field : kind().allFields()) {
      Integer column = layout.columns().get(field);
      if (column != null || kind().fields().contains(field)) {
        facts.put(
            field.key(),
            column == null
                ? "absent"
                : column < layout.width()
                    ? describe(column)
                    : ComputedColumns.label(mapping, field));
      }
    }
    ComputedColumns computed = computed();
    StringJoiner others = new StringJoiner(", ");
    for (int column = 0; column < layout.width(); column++) {
      int end = column;
      while (end < layout.width() && !isNamed(end) && !layout.columns().containsValue(end)) {
        end++;
      }
      if (end - column > LISTED_UNNAMED) {
        others.add("columns " + (column + 1) + " to " + end);
        column = end - 1;
      } else if (!layout.columns().containsValue(column) && !computed.reads(column)) {
        others.add(describe(column));
      }
    }
    if (others.length() > 0) {
      facts.put(kind().keepsExtras() ? "extra" : "unused", others.toString());
    }
    if (timeStyle.order() != TimeStyle.Order.AUTO) {
      facts.put(ReadSettings.DATE_ORDER, timeStyle.order().name().toLowerCase(Locale.ROOT));
    }
    if (timeStyle.numbers() != TimeStyle.Numbers.EPOCH) {
      facts.put(ReadSettings.TIME_NUMBERS, timeStyle.numbers().name().toLowerCase(Locale.ROOT));
    }
    if (decimalMark != DecimalMark.AUTO) {
      facts.put(ReadSettings.DECIMAL, decimalMark.name().toLowerCase(Locale.ROOT));
    }
    Stream.of("amounts", "discounts", "zone")
        .filter(key -> !mapping.value(key).isEmpty())
        .forEach(key -> facts.put(key, mapping.value(key)));
    return Collections.unmodifiableMap(facts);
  }

  private String describe(int column) {
    return "column " + (column + 1) + (isNamed(column) ? " (" + layout.nameOf(column) + ")" : "");
  }

  private boolean isNamed(int column) {
    return column < layout.names().size() && !layout.nameOf(column).isEmpty();
  }

  /** Why a record whose bytes are not of its encoding is rejected. */
  public String undecodable() {
    return "the text is not "
        + dialect.encoding().charset().name()
        + "; if the whole file is in another encoding, set "
        + kind().setting(ReadSettings.ENCODING);
  }
}
