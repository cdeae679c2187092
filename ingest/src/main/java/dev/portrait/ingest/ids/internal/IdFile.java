package dev.portrait.ingest.ids.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.archive.internal.Workbook;
import dev.portrait.ingest.detect.internal.ContainerDetector;
import dev.portrait.ingest.detect.internal.FormatDetector;
import dev.portrait.ingest.detect.internal.LayoutFinder;
import dev.portrait.ingest.detect.internal.Sample;
import dev.portrait.ingest.detect.internal.Sample.Line;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import dev.portrait.ingest.format.internal.BlankLines;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.format.internal.UncalculatedCells;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.RejectMessages;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.RecordScanner;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A list of ids, or of pairs of a user and an id, that a person has made for one command. Its
 * encoding, separator and header are detected, and ids are spelled as in the inputs.
 *
 * <p>Not RowReader, as a list need be no table: one line may hold all ids, or the id 2,520,377.
 */
public final class IdFile {
  private static final ReadRules OPTIONS = ReadRules.of(InputKind.BEHAVIOR, Map.of());
  private static final ColumnNames NAMES = new ColumnNames(OPTIONS);
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,3}(?:[, ]\\d{3})++|\\d++,0++|\\d,\\d++E\\+\\d++");

  /** The most decisive first. */
  private static final List<String> ARM_NAMES =
      List.of(
          "arm",
          "variant",
          "variation",
          "testgroup",
          "experimentgroup",
          "group",
          "treatment",
          "segment",
          "cell",
          "分组",
          "组别");

  private interface RecordSink {
    void accept(String text, List<String> cells) throws IOException;
  }

  private final ByteSource source;
  private final StoredFile file;
  private final Field field;
  private final Consumer<String> notes;
  private Container container = Container.PLAIN;
  private Separator separator = Separator.JSON;
  private long dataStart;
  private int userColumn;
  private int idColumn;
  private boolean headed;
  private boolean ofArms;
  private boolean pointsNoted;
  private long bad;
  private String firstBad = "";

  private IdFile(ByteSource source, Field field, Consumer<String> notes) {
    this.source = source;
    this.file = new StoredFile(source, null, OPTIONS);
    this.field = field;
    this.notes = notes;
  }

  public static Set<String> ids(ByteSource source, Field field, Consumer<String> notes)
      throws IOException {
    IdFile list = new IdFile(source, field, notes);
    Set<String> ids = new HashSet<>();
    list.read(
        false,
        field == Field.USER
            ? (text, cells) -> list.addUser(text, cells, ids)
            : (text, cells) -> list.addIds(text, cells, ids));
    list.refuseIfAny("hold no usable id");
    return ids;
  }

  public static void pairs(
      ByteSource source, Field field, Consumer<String> notes, BiConsumer<String, String> sink)
      throws IOException {
    IdFile pairs = new IdFile(source, field, notes);
    pairs.read(true, (text, cells) -> pairs.addPair(text, cells, sink));
    pairs.refuseIfAny("do not hold a user and an id");
  }

  /** Passes on each user with their arm in an experiment. */
  public static void arms(
      ByteSource source, Consumer<String> notes, BiConsumer<String, String> sink)
      throws IOException {
    IdFile arms = new IdFile(source, Field.ITEM, notes);
    arms.ofArms = true;
    arms.read(true, (text, cells) -> arms.addPair(text, cells, sink));
    arms.refuseIfAny("do not hold a user and an arm");
  }

  private void refuseIfAny(String fault) {
    if (bad > 0) {
      throw new InputException(
          String.format(
              Locale.ROOT, "%s: %,d lines %s; the first is %s", file.name(), bad, fault, firstBad));
    }
  }

  private void read(boolean pairs, RecordSink sink) throws IOException {
    try {
      container = new ContainerDetector(source, OPTIONS).ofText();
      Sample sample = sample();
      if (sample.encoding().guessed()) {
        notes.accept(file.name() + ": not UTF-8; read as " + sample.encoding().charset().name());
      }
      if (sample.opening().matches("\\[[\\[{\"\\d\\]].?|\\{\".")) {
        container = container.asJson(sample.encoding().charset(), 0);
        sample = sample();
      } else {
        settleColumns(sample, pairs);
      }
      Encoding encoding = sample.encoding();
      try (InputStream in =
          file.lines(container, sample.compression(), encoding, DecimalMark.POINT, 0)) {
        RecordScanner lines =
            new RecordScanner(
                in, 0, new Dialect(encoding, sample.lineEnd(), separator, 0, 0), 1 << 16);
        for (long start = 0; lines.next(); start = lines.offset()) {
          if (start >= dataStart && !BlankLines.matches(lines.text(), separator)) {
            take(lines, pairs, sink);
          }
        }
      }
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  private Sample sample() throws IOException {
    try {
      return Sample.take(file, container, OPTIONS, Sample.QUICK_BYTES);
    } catch (InputException e) {
      // No setting describes these files.
      throw new InputException(
          String.valueOf(e.getMessage())
              .replaceFirst("name its encoding in .*", "save it as UTF-8"),
          e);
    }
  }

  private void take(RecordScanner lines, boolean pairs, RecordSink sink) throws IOException {
    String text = lines.text();
    if (lines.flaw() == RecordScanner.Flaw.TOO_LONG) {
      refuse(text, "is longer than 1 MB");
    } else if (container.kind() == Container.Kind.JSON_ARRAY) {
      takeJson(text, pairs, sink);
    } else {
      sink.accept(text, separator.isJson() ? List.of() : lines.cells().texts());
    }
  }

  private void takeJson(String text, boolean pairs, RecordSink sink) throws IOException {
    boolean object = text.startsWith("{");
    Document record =
        JsonDocuments.parse(object ? text : "{\"\":" + text + "}").orElseGet(Document::new);
    List<String> keys = List.copyOf(record.paths());
    Set<String> ofObjects = new HashSet<>();
    record.addLists(ofObjects);
    List<String> cells = keys.stream().flatMap(key -> values(record, key).stream()).toList();
    headed = true;
    boolean named = findColumns(keys);
    if (!named && !pairs && field == Field.USER && object && keys.size() > 1) {
      refuse(text, "has no key that names the user");
      return;
    }
    if (!named) {
      userColumn = 0;
      idColumn = Math.min(1, Math.max(0, cells.size() - 1));
    }
    if (pairs || !object || keys.isEmpty()) {
      sink.accept(text, cells);
      return;
    }
    String key = keys.get(keys.size() == 1 ? 0 : Math.min(idColumn, keys.size() - 1));
    if (ofObjects.contains(key) || (!named && keys.size() > 1 && cells.size() > keys.size())) {
      refuse(text, "holds an array; give that array by itself");
      return;
    }
    idColumn = 0;
    for (String id : values(record, key)) {
      sink.accept(text, List.of(id));
    }
  }

  private static List<String> values(Document record, String key) {
    return Objects.requireNonNullElseGet(record.texts(key), () -> List.of(record.text(key)));
  }

  private void settleColumns(Sample sample, boolean pairs) throws IOException {
    idColumn = pairs ? 1 : 0;
    double best = 0;
    for (Separator candidate : Separator.USUAL) {
      List<Line> lines = sample.lines(0, candidate, LayoutFinder.LINES);
      for (int i = 0; i < lines.size() && i <= titleLines(lines); i++) {
        Line line = lines.get(i);
        if (line.cells().size() > 1 && isHeader(line.cells(), pairs)) {
          separator = candidate;
          dataStart = line.end();
          headed = true;
          return;
        }
      }
      double fit = fit(lines, candidate, pairs);
      if (fit > best) {
        best = fit;
        separator = candidate;
        // Above pairs, a lone word is rather a pair that lacks its id.
        List<Line> title =
            lines.stream()
                .limit(titleLines(lines))
                .takeWhile(line -> pairs && line.text().matches("(?s)sep=.*|.* .*"))
                .toList();
        dataStart =
            title.isEmpty() || title.size() == lines.size() ? 0 : title.get(title.size() - 1).end();
      }
    }
    idColumn = pairs ? 1 : 0;
    userColumn = 0;
    if (dataStart > 0) {
      notes.accept(file.name() + ": took the first line for a title");
    }
    if (!pairs && best > 0 && sample.lines(0, separator, 2).size() > 1) {
      notes.accept(file.name() + ": took the ids from the first column");
    } else if (!pairs) {
      separator =
          container.kind() == Container.Kind.WORKBOOK ? FormatDetector.COMMA : Separator.JSON;
    }
  }

  /** How many lines at the start are comments, Excel's hint, or words that fill one cell. */
  private static int titleLines(List<Line> lines) {
    int count = 0;
    for (Line line : lines) {
      List<String> filled = line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      if (!line.text().matches("(?s)\"?(# |sep=).*")
          && (filled.size() > 1 || Texts.isDigits(String.join("", filled)))) {
        break;
      }
      count++;
    }
    return count;
  }

  private boolean isHeader(List<String> cells, boolean pairs) {
    if (cells.stream().anyMatch(Texts::isDigits)) {
      return false;
    }
    if (findColumns(cells) && (!pairs || userColumn >= 0)) {
      return true;
    }
    userColumn = 0;
    idColumn = 1;
    return pairs
        && (cells.get(0).equalsIgnoreCase("u") || NAMES.suggests(Field.USER, cells.get(0)))
        && !Texts.hasDigit(cells.get(1));
  }

  private boolean findColumns(List<String> names) {
    Map<Field, Integer> columns = NAMES.match(names);
    int plainId = names.stream().map(Texts::fold).toList().indexOf("id");
    userColumn = columns.getOrDefault(Field.USER, -1);
    if (ofArms) {
      List<String> plain = names.stream().map(Texts::fold).toList();
      userColumn = userColumn < 0 ? plainId : userColumn;
      idColumn =
          ARM_NAMES.stream().mapToInt(plain::indexOf).filter(at -> at >= 0).findFirst().orElse(-1);
      return idColumn >= 0;
    }
    boolean orItem = plainId < 0 && field != Field.USER;
    idColumn = columns.getOrDefault(field, orItem ? columns.getOrDefault(Field.ITEM, -1) : plainId);
    return idColumn >= 0;
  }

  /**
   * The share of the lines that the separator cuts as it does the last; of equals, the first wins.
   */
  private static double fit(List<Line> lines, Separator candidate, boolean pairs) {
    List<Line> rows = lines.stream().filter(line -> !line.text().startsWith("sep=")).toList();
    int width = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).cells().size();
    long cut =
        rows.stream()
            .filter(
                line -> pairs ? line.cells().size() > 1 : width > 1 && line.cells().size() == width)
            .filter(line -> pairs || !NUMBER.matcher(Texts.tidy(line.text())).matches())
            .count();
    if (!pairs) {
      return cut == rows.size() && cut > 0 && !candidate.isSpaces() ? 1 : 0;
    }
    // A comma that comes first cuts the line, unless it stands inside a number.
    boolean late =
        !candidate.text().matches("[\t\001]|::")
            && rows.stream()
                .anyMatch(
                    line ->
                        line.cells().size() > 1
                            && line.cells().get(0).contains(",")
                            && !line.text().startsWith("\"")
                            && !NUMBER.matcher(line.cells().get(0)).matches());
    return cut * (candidate.isSpaces() || late ? 0.4 : 1);
  }

  /** Users are listed to be erased, so nothing is taken for one that may be something else. */
  private void addUser(String text, List<String> cells, Set<String> ids) throws IOException {
    List<String> line = cells.isEmpty() ? cellsOfLoneLine(text) : cells;
    if (headed) {
      addIds(text, cells, ids);
    } else if (line.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
      refuse(
          text, "has several values; give one id a line, or a header that names the user's column");
    } else if (ids.size() < LayoutFinder.LINES
        && ids.stream().allMatch(above -> above.matches("sep=.*|#.*|.* .*"))
        && findColumns(line.subList(0, 1))) {
      // The header of the only column, below any title.
      ids.clear();
    } else {
      Optional.of(id(line.get(0))).filter(id -> !id.isEmpty()).ifPresent(ids::add);
    }
  }

  private void addIds(String text, List<String> cells, Set<String> ids) throws IOException {
    if (!headed) {
      // An id may hold what looks like a separator, so the whole line counts too.
      ids.add(Ids.ofText(text));
    }
    List<String> found =
        cells.isEmpty()
            ? cellsOfLoneLine(text)
            : cells.subList(Math.min(idColumn, cells.size()), Math.min(idColumn + 1, cells.size()));
    if (found.isEmpty()) {
      refuse(text, "has too few columns");
    }
    for (String cell : found) {
      String id = id(cell);
      if (!id.isEmpty()) {
        ids.add(id);
      }
    }
  }

  /** The ids of a line that is in no table. A comma before a space is taken for part of a name. */
  private static List<String> cellsOfLoneLine(String text) throws IOException {
    String line = Texts.tidy(text);
    if (NUMBER.matcher(line).matches()
        || (line.contains(", ") && !line.matches("\".*|(\\S*\\d\\S*, )++\\S*\\d\\S*"))) {
      return List.of(line);
    }
    return split(line, line.contains("\t") ? "tab" : line.contains(";") ? "semicolon" : "comma")
        .orElse(List.of(line));
  }

  private void addPair(String text, List<String> given, BiConsumer<String, String> sink)
      throws IOException {
    List<String> cells = given;
    // Lists that were pasted together may differ in their separators.
    for (String other : List.of("tab", "::", "comma")) {
      cells = cells.size() > 1 ? cells : split(text, other).orElse(cells);
    }
    long before = bad;
    boolean whole =
        userColumn >= 0 && userColumn != idColumn && cells.size() > Math.max(userColumn, idColumn);
    String user = whole ? id(cells.get(userColumn)) : "";
    String id = user.isEmpty() ? "" : id(cells.get(idColumn));
    if (!id.isEmpty()) {
      sink.accept(user, id);
    } else if (bad == before) {
      refuse(text, "");
    }
  }

  private static Optional<List<String>> split(String line, String separator) throws IOException {
    Dialect dialect =
        new Dialect(Encoding.UTF8, (byte) '\n', Separator.parse(separator).orElseThrow(), 0, 0);
    RecordScanner scanner =
        new RecordScanner(new ByteArrayInputStream(line.getBytes(UTF_8)), 0, dialect, 64);
    return scanner.next() && scanner.cells().count() > 0
        ? Optional.of(scanner.cells().texts())
        : Optional.empty();
  }

  /** Empty if the cell is, or is refused. */
  private String id(String cell) {
    if (cell.equals(Workbook.UNCALCULATED)) {
      refuse(cell, "is a formula that " + UncalculatedCells.ADVICE);
      return "";
    }
    String id = Ids.ofText(cell);
    Problem problem = Ids.check(id);
    if (problem != Problem.NONE) {
      firstBad =
          bad++ == 0 ? RejectMessages.of(InputKind.BEHAVIOR, "one where", id, problem) : firstBad;
    }
    if (!pointsNoted && Ids.mayHaveThousandsPoints(id)) {
      pointsNoted = true;
      notes.accept(file.name() + ": " + Ids.thousandsPointsNote(id));
    }
    return problem == Problem.NONE ? id : "";
  }

  private void refuse(String text, String why) {
    firstBad = bad++ == 0 ? Texts.quote(text) + (why.isEmpty() ? "" : ", which " + why) : firstBad;
  }
}
