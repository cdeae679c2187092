package dev.portrait.ingest;

import dev.portrait.ingest.archive.internal.ZipMember;
import dev.portrait.ingest.mapping.internal.ComputedColumns;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.TimeStyle;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How one file is to be read. Worked out once, immutable, and small enough to hand to a task. */
public final class FileFormat {
  /** A longer run of columns without names is described as a range. */
  private static final int LISTED_UNNAMED = 10;

  private final ReadOptions options;
  private final Container container;
  private final Compression compression;
  private final Dialect dialect;
  private final Layout layout;
  private final TimeStyle timeStyle;
  private final DecimalMark decimalMark;
  private final List<String> notes;

  FileFormat(
      ReadOptions options,
      Container container,
      Compression compression,
      Dialect dialect,
      Layout layout,
      TimeStyle timeStyle,
      DecimalMark decimalMark,
      List<String> notes) {
    this.options = options;
    this.container = container;
    this.compression = compression;
    this.dialect = dialect;
    this.layout = layout;
    this.timeStyle = timeStyle;
    this.decimalMark = decimalMark;
    this.notes = List.copyOf(notes);
  }

  /**
   * Works out the form from a bounded sample.
   *
   * @throws NoRowsException if the file is empty or only a header
   * @throws InputException if it is no table of this kind, or can be read in more than one way
   */
  public static FileFormat detect(ByteSource source, ReadOptions options) throws IOException {
    List<FileFormat> formats = detectAll(source, options, name -> true);
    if (formats.size() > 1) {
      throw new InputException(source.name() + ": the zip archive has several data files");
    }
    return formats.get(0);
  }

  /**
   * As {@link #detect}, but a zip archive gives a format for each of its wanted files that has
   * rows. Each is then read from the whole archive.
   */
  public static List<FileFormat> detectAll(
      ByteSource source, ReadOptions options, Predicate<String> wanted) throws IOException {
    return new ContainerDetector(source, options.withNamedMapping()).detect(wanted);
  }

  /** Completes a layout by what its sampled values show. */
  static FileFormat settle(
      String file,
      DocumentLayout.Found found,
      Compression compression,
      Dialect dialect,
      List<String> notes) {
    ReadOptions options = found.options();
    Layout named = found.layout();
    Container container = found.container();
    Interpretation meant =
        Interpretation.of(
            file, options, named, found.rows(), dialect.separator(), container.list(), notes);
    Layout layout =
        new Layout(
            named.dataStart(), named.headerText(), named.names(), named.width(), meant.columns());
    // A typed number has a point, even if the first with three decimals comes after the sample.
    boolean typed = container.kind().isTable() || container.kind() == Container.Kind.WORKBOOK;
    boolean open = meant.decimalMark() == DecimalMark.AUTO && !hasCommas(layout, found.rows());
    return new FileFormat(
        meant.options(),
        container,
        compression,
        dialect(dialect.encoding(), dialect.lineEnd(), dialect.separator(), layout, container),
        layout,
        meant.timeStyle(),
        typed && open && options.kind().has(Field.Type.NUMBER)
            ? DecimalMark.POINT
            : meant.decimalMark(),
        notes);
  }

  private static boolean hasCommas(Layout layout, List<List<String>> rows) {
    for (Map.Entry<Field, Integer> column : layout.columns().entrySet()) {
      if (column.getKey().type() == Field.Type.NUMBER
          && column.getValue() < layout.width()
          && rows.stream().anyMatch(row -> row.get(column.getValue()).contains(","))) {
        return true;
      }
    }
    return false;
  }

  /** How to cut the lines, which do not hold the folders' columns. */
  static Dialect dialect(
      Encoding encoding, byte lineEnd, Separator separator, Layout layout, Container container) {
    int width = layout.width() - container.folderValues().size();
    return new Dialect(encoding, lineEnd, separator, width, layout.shortColumns());
  }

  /** The format that {@link #encode} wrote. */
  public static FileFormat decode(String line) {
    return FormatCodec.decode(line);
  }

  /** One line of printable ASCII without {@code $}, which holds the options too. */
  public String encode() {
    return FormatCodec.encode(this);
  }

  /** Whether its lines are delimited, and hold all the columns. */
  boolean fitsMessages() {
    return !dialect.separator().isJson() && container.folderValues().isEmpty();
  }

  /** The same columns and value styles, for single records that arrive as UTF-8 with no header. */
  FileFormat forMessages() {
    Dialect utf8 =
        new Dialect(
            Encoding.UTF8,
            (byte) '\n',
            dialect.separator(),
            dialect.width(),
            dialect.shortColumns());
    Layout bare =
        new Layout(0, layout.headerText(), layout.names(), layout.width(), layout.columns());
    return new FileFormat(
        options, Container.PLAIN, Compression.NONE, utf8, bare, timeStyle, decimalMark, notes);
  }

  /** The same format, whose readers also return the rows that name no user. */
  public FileFormat withAnonymous() {
    return new FileFormat(
        options.withAnonymous(),
        container,
        compression,
        dialect,
        layout,
        timeStyle,
        decimalMark,
        notes);
  }

  /** The same format, whose readers also return a catalogue's hidden products and variants. */
  public FileFormat withHidden() {
    return new FileFormat(
        options.withHidden(),
        container,
        compression,
        dialect,
        layout,
        timeStyle,
        decimalMark,
        notes);
  }

  /** The mapping, as YAML, by which other files of this layout are read in the same way. */
  public String mapping() {
    return Proposal.of(this).text();
  }

  /**
   * The names by which a change of layout shows: those of a header or a schema. JSON has none,
   * since it omits what is missing.
   */
  public List<String> columnNames() {
    if (container.kind().isTable() || !dialect.separator().isJson()) {
      return FolderColumns.ownNames(layout);
    }
    return List.of();
  }

  ComputedColumns computed() {
    return new ComputedColumns(options.mapping(), kind(), layout.names(), decimalMark);
  }

  FileFormat with(Container other, Layout otherLayout) {
    return new FileFormat(
        options, other, compression, dialect, otherLayout, timeStyle, decimalMark, notes);
  }

  FileFormat withNote(String note) {
    List<String> all = FolderColumns.joined(notes, List.of(note));
    return new FileFormat(
        options, container, compression, dialect, layout, timeStyle, decimalMark, all);
  }

  /** What messages call the file: the source's name, and then its name in a zip archive. */
  public String nameIn(ByteSource source) {
    return StoredFile.name(source, container.member());
  }

  /** About how many bytes of text reading the file amounts to. */
  public long textBytes(ByteSource source) {
    if (container.textBytes() > 0) {
      return container.textBytes();
    }
    ZipMember member = container.member();
    long stored = member == null ? source.length() : member.size();
    boolean packed = compression != Compression.NONE || container.kind() == Container.Kind.WORKBOOK;
    return packed ? 4 * stored : stored;
  }

  public InputKind kind() {
    return options.kind();
  }

  /** Whether a reader can start in the middle of the file. */
  public boolean splittable() {
    // A product's first row hides those that follow it.
    return container.seekable(compression) && dialect.encoding().scannable() && !has(Field.VISIBLE);
  }

  /** Whether the file has a column for the field. */
  public boolean has(Field field) {
    return layout.columns().containsKey(field);
  }

  /** What the field's column is called; empty if the file has none. */
  public Optional<String> columnName(Field field) {
    return Optional.ofNullable(layout.columns().get(field))
        .map(
            column ->
                column < layout.width()
                    ? layout.nameOf(column)
                    : ComputedColumns.label(options.mapping(), field));
  }

  /** The names of the columns that {@link Row#extras} can hold, as far as the sample showed. */
  public List<String> extraNames() {
    return List.copyOf(Extras.of(options, layout).values());
  }

  /** The line of names, decoded, under which each {@link Row#raw} can stand. */
  public Optional<String> headerText() {
    return layout.headerText().isEmpty() ? Optional.empty() : Optional.of(layout.headerText());
  }

  /** What the user should know about choices made for this file. They do not name it. */
  public List<String> notes() {
    return notes;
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

  ReadOptions options() {
    return options;
  }

  Container container() {
    return container;
  }

  Compression compression() {
    return compression;
  }

  Dialect dialect() {
    return dialect;
  }

  Layout layout() {
    return layout;
  }

  TimeStyle timeStyle() {
    return timeStyle;
  }

  DecimalMark decimalMark() {
    return decimalMark;
  }
}
