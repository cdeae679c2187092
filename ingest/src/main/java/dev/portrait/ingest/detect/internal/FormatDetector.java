package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.detect.internal.Sample.Line;
import dev.portrait.ingest.document.internal.AccessLog;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.CsvLine;
import dev.portrait.ingest.format.internal.FolderColumns;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.format.internal.UncalculatedCells;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.RecordScanner;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Works out a text's form: from a small sample, and from a larger one before giving up. */
public final class FormatDetector {
  private static final int QUICK_ROWS = 200;
  private static final int DEEP_ROWS = 100_000;
  private static final int MAX_WRAPPING = 6;
  public static final Separator COMMA = Separator.parse("comma").orElseThrow();

  private final StoredFile stored;
  private final String file;
  private final Container container;
  private final ReadRules options;
  private final ColumnNames names;
  private final Sample sample;
  private final boolean deep;
  private final List<String> notes = new ArrayList<>();

  private FormatDetector(StoredFile stored, Container container, ReadRules options, boolean deep)
      throws IOException {
    this.stored = stored;
    this.file = stored.name();
    this.container = container;
    this.options = options;
    this.names = new ColumnNames(options);
    this.sample =
        Sample.take(stored, container, options, deep ? Sample.DEEP_BYTES : Sample.QUICK_BYTES);
    this.deep = deep;
  }

  static Format detect(StoredFile file, Container container, ReadRules options) throws IOException {
    try {
      return new FormatDetector(file, container, options, false).format();
    } catch (InputException unsettled) {
      return new FormatDetector(file, container, options, true).format();
    }
  }

  private Format format() throws IOException {
    if (sample.encoding().guessed()) {
      notes.add(
          "not UTF-8; read as "
              + sample.encoding().charset().name()
              + "; "
              + options.kind().setting(ReadSettings.ENCODING)
              + " overrides that");
    }
    boolean workbook = container.kind() == Container.Kind.WORKBOOK;
    Optional<Separator> told = workbook ? Optional.of(COMMA) : options.separator();
    if (told.isPresent() ? told.get().isJson() : startsLikeJson()) {
      return json();
    }
    List<Line> first = sample.lines(0, Separator.JSON, LayoutFinder.LINES);
    if (first.isEmpty() && sample.complete()) {
      throw new NoRowsException(file + ": the file is empty");
    }
    if (first.isEmpty()
        || first.get(0).end() - first.get(0).start() > RecordScanner.MAX_RECORD_BYTES) {
      throw tooLong();
    }
    Optional<Format> log = told.isPresent() ? Optional.empty() : accessLog(first);
    return log.isPresent()
        ? log.get()
        : delimited(told.isPresent() ? List.of(told.get()) : candidates(first));
  }

  private Format delimited(List<Separator> candidates) throws IOException {
    FolderColumns folders = FolderColumns.of(file);
    LayoutFinder finder = bestFinder(candidates, FolderColumns.NONE);
    Layout layout;
    try {
      layout = finder.layout(notes);
      folders = folders.usefulFor(FolderColumns.ownNames(layout), names, options.kind());
      layout = folders.isEmpty() ? layout : folders.appendTo(layout, names);
    } catch (NoRowsException e) {
      // Rows that the sample does not reach must not be skipped as an empty part.
      throw sample.complete() ? e : tooLong();
    } catch (InputException e) {
      if (folders.isEmpty()) {
        throw e;
      }
      // A field that the file lacks may be the one that it is partitioned by.
      folders = folders.otherThan(sample.lines(0, finder.separator(), 1).get(0).cells());
      finder = bestFinder(candidates, folders);
      layout = finder.layout(notes);
      layout = layout.names().isEmpty() ? folders.named(layout) : layout;
    }
    Separator separator = finder.separator();
    String header = layout.headerText();
    header += header.isEmpty() ? "" : CsvLine.tail(folders.names(), separator.text());
    layout =
        new Layout(layout.dataStart(), header, layout.names(), layout.width(), layout.columns());
    Container found = container.with("", folders.values());
    Dialect dialect = Format.dialect(sample.encoding(), sample.lineEnd(), separator, layout, found);
    List<List<String>> rows = new ArrayList<>();
    for (Line line : lines(dialect)) {
      if (line.cells().size() == dialect.width()) {
        rows.add(FolderColumns.joined(line.cells(), folders.values()));
      }
    }
    if (container.kind() == Container.Kind.WORKBOOK) {
      UncalculatedCells.check(file, layout, rows, notes);
    }
    return finish(
        new FoundLayout(options.bind(layout.names(), false), layout, found, rows), dialect);
  }

  private InputException tooLong() {
    return new InputException(
        file
            + ": found no rows at the start, where a line may not be longer than 1 MB;"
            + " a table needs one record on each line");
  }

  private boolean startsLikeJson() {
    String opening = sample.opening();
    return opening.startsWith("{\"")
        || opening.startsWith("[{")
        || opening.startsWith("{}")
        || opening.equals("{")
        || opening.equals("[]");
  }

  private List<Separator> candidates(List<Line> first) throws IOException {
    if (first.get(0).text().startsWith("sep=")) {
      Optional<Separator> hinted = Separator.parse(first.get(0).text().substring(4));
      if (hinted.isPresent() && !hinted.get().isJson()) {
        return List.of(hinted.get());
      }
    }
    List<Line> lines = sample.lines(0, Separator.JSON, LayoutFinder.LINES);
    List<Separator> candidates = new ArrayList<>();
    for (Separator separator : Separator.USUAL) {
      boolean present = separator.isComma();
      for (Line line : lines) {
        present |= line.text().contains(separator.text());
      }
      if (present) {
        candidates.add(separator);
      }
    }
    return candidates;
  }

  private LayoutFinder bestFinder(List<Separator> candidates, FolderColumns folders)
      throws IOException {
    List<LayoutFinder> finders = new ArrayList<>();
    for (Separator separator : candidates) {
      List<Line> lines = sample.lines(0, separator, LayoutFinder.LINES);
      if (lines.isEmpty()) {
        throw sample.complete()
            ? new NoRowsException(file + ": the file has only empty rows")
            : tooLong();
      }
      LayoutFinder finder =
          new LayoutFinder(file, options, names, separator, extended(lines, folders));
      if (candidates.size() == 1 || (finder.certain() && !separator.isSpaces())) {
        return finder;
      }
      finders.add(finder);
    }
    LayoutFinder best = finders.get(0);
    double highest = -1;
    for (LayoutFinder finder : finders) {
      double plausibility = finder.plausibility();
      if (plausibility > highest) {
        highest = plausibility;
        best = finder;
      }
    }
    return best;
  }

  private List<Line> extended(List<Line> lines, FolderColumns folders) {
    if (folders.isEmpty()) {
      return lines;
    }
    boolean headed = options.header().orElse(names.recognised(lines.get(0).cells()) > 0);
    List<Line> extended = new ArrayList<>();
    for (Line line : lines) {
      List<String> more = headed && extended.isEmpty() ? folders.names() : folders.values();
      extended.add(
          new Line(
              line.start(), line.end(), line.text(), FolderColumns.joined(line.cells(), more)));
    }
    return extended;
  }

  private Format json() throws IOException {
    List<Line> lines = lines(wholeLines());
    List<Document> objects = new ArrayList<>();
    for (Line line : lines) {
      JsonDocuments.parse(Texts.tidy(line.text())).ifPresent(objects::add);
    }
    if (!container.kind().isRewritten() && !isJsonLines(lines, objects.size())) {
      FormatDetector records = rewritten(0);
      boolean wrapped = deep && sample.opening().startsWith("{") && records.startsTooLong();
      return wrapped ? unwrapped() : records.json();
    }
    if (objects.isEmpty()) {
      if (lines.isEmpty() && sample.complete()) {
        throw new NoRowsException(file + ": the JSON array is empty");
      }
      throw new InputException(
          file + ": this is neither JSON Lines nor a JSON array of objects, each of up to 1 MB");
    }
    return finish(
        new DocumentLayout(file, options, objects, List.of(), notes).find(container), wholeLines());
  }

  // An array with an object on each line is read as JSON Lines too, which can be split.
  private boolean isJsonLines(List<Line> lines, int objects) {
    if (sample.opening().startsWith("[")) {
      return objects > 0
          && objects == lines.size()
          && !lines.get(0).text().contains("[{")
          && !sample.complete();
    }
    // An object may have lines that are whole objects, if it is indented or they follow each other
    // after commas. Its first line is none.
    return objects > 0
        && (JsonDocuments.parse(Texts.tidy(lines.get(0).text())).isPresent()
            || (lines.stream().noneMatch(line -> Character.isWhitespace(line.text().charAt(0)))
                && !lines.stream()
                    .limit(2)
                    .allMatch(line -> line.text().matches("(?s).*[,\\[]\\s*"))));
  }

  private FormatDetector rewritten(int wrapping) throws IOException {
    Container json = container.asJson(sample.encoding().charset(), wrapping);
    FormatDetector records = new FormatDetector(stored, json, options, deep);
    records.notes.addAll(notes);
    if (wrapping > 0) {
      String place =
          wrapping == 1 ? "the object's arrays" : "the arrays " + wrapping + " objects deep";
      records.notes.add("took the elements of " + place + " for the records");
    }
    return records;
  }

  /** An object that is too large for a record has them in the arrays that make it large. */
  private Format unwrapped() throws IOException {
    FormatDetector top = rewritten(1);
    FormatDetector large = top;
    for (int wrapping = 2; large.isSmall() && wrapping <= MAX_WRAPPING; wrapping++) {
      large = rewritten(wrapping);
    }
    if (large.isSmall() && top.sample.head().length == 0) {
      throw new InputException(
          file
              + ": the JSON object is longer than 1 MB, and has no array of records; export them as an array or as JSON Lines");
    }
    if (large.isSmall() || large == top) {
      return top.json();
    }
    try {
      return large.json();
    } catch (InputException misfit) {
      // The records may stand beside a large table of something else.
      try {
        return top.json();
      } catch (InputException neither) {
        misfit.addSuppressed(neither);
        throw misfit;
      }
    }
  }

  private boolean isSmall() {
    return sample.head().length < RecordScanner.MAX_RECORD_BYTES / 4;
  }

  private boolean startsTooLong() {
    byte[] head = sample.head();
    int end = 0;
    while (end < head.length && head[end] != '\n') {
      end++;
    }
    return end > RecordScanner.MAX_RECORD_BYTES;
  }

  private Optional<Format> accessLog(List<Line> first) throws IOException {
    String fields =
        first.stream()
            .map(line -> Texts.tidy(line.text()))
            .filter(text -> text.startsWith(AccessLog.FIELDS))
            .findFirst()
            .orElse("");
    if (fields.isEmpty() && first.stream().noneMatch(line -> line.text().contains("] \""))) {
      return Optional.empty();
    }
    AccessLog log = new AccessLog(fields);
    List<Document> requests = new ArrayList<>();
    int others = 0;
    for (Line line : lines(wholeLines())) {
      String text = Texts.tidy(line.text());
      if (!log.isDirective(text)) {
        Optional<Document> request = log.parse(text);
        request.ifPresent(requests::add);
        others += request.isEmpty() ? 1 : 0;
      }
    }
    if (requests.isEmpty() && others == 0 && sample.complete()) {
      throw new NoRowsException(file + ": the log has no requests");
    }
    if (requests.size() < Math.max(1, others)) {
      return Optional.empty();
    }
    if (options.kind() != InputKind.VISITS) {
      throw new InputException(file + ": this is a web server's access log; give it as --visits");
    }
    Container found = container.as(Container.Kind.ACCESS_LOG, fields);
    if (!options.columns().containsKey(Field.USER)) {
      notes.add(
          "an access log: the visitors are addresses, which several people may share; "
              + options.kind().setting(ReadSettings.COLUMNS)
              + "=user=login takes their login names");
    }
    return Optional.of(
        finish(
            new DocumentLayout(file, options, requests, List.of(), notes).find(found),
            wholeLines()));
  }

  private List<Line> lines(Dialect dialect) throws IOException {
    List<Line> lines = new ArrayList<>();
    for (int piece = 0; piece < sample.pieces().size(); piece++) {
      lines.addAll(
          sample.lines(piece, dialect, (deep ? DEEP_ROWS : QUICK_ROWS) / (piece == 0 ? 1 : 10)));
    }
    return lines;
  }

  private Dialect wholeLines() {
    return new Dialect(sample.encoding(), sample.lineEnd(), Separator.JSON, 0, 0);
  }

  private Format finish(FoundLayout found, Dialect dialect) {
    return found.settle(file, sample.compression(), dialect, notes);
  }
}
