package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.InputException;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.CsvLine;
import dev.portrait.ingest.format.internal.FolderColumns;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.records.internal.TableRecords;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TextRow;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.Separator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out how to read a Parquet, ORC or Avro file, from its schema and its first rows. */
final class TableDetector {
  private static final int QUICK_ROWS = 400;
  private static final int DEEP_ROWS = 50_000;
  private static final long SAMPLE_BYTES = 32 << 20;
  private static final int BYTES_PER_CELL = 6;

  /** Columns that may complete a time, which only their values show. */
  private static final Pattern PART_OF_TIME =
      Pattern.compile("(?i)time|hour|clock|month|year|date|zeit|时|月|年");

  private final StoredFile file;
  private final Container container;
  private final ReadRules options;
  private final List<Document> sample = new ArrayList<>();
  private List<String> columns = List.of();
  private long rows;

  private TableDetector(StoredFile file, Container container, ReadRules options) {
    this.file = file;
    this.container = container;
    this.options = options;
  }

  static Format detect(StoredFile file, Container container, ReadRules options) throws IOException {
    TableDetector quick = new TableDetector(file, container, options);
    try {
      return quick.format(QUICK_ROWS);
    } catch (InputException unsettled) {
      if (quick.sample.size() < QUICK_ROWS) {
        throw unsettled;
      }
      return new TableDetector(file, container, options).format(DEEP_ROWS);
    }
  }

  private Format format(int most) throws IOException {
    try (Table table = file.table(container.kind())) {
      takeSample(table, most);
    } catch (IOException | RuntimeException e) {
      throw UnreadableException.explain(container.kind().label + " file", e);
    }
    if (sample.isEmpty()) {
      throw new NoRowsException(file.name() + ": the file has no rows");
    }
    List<String> notes = new ArrayList<>();
    FoundLayout found =
        new DocumentLayout(file.name(), options, sample, columns, notes).find(container);
    Dialect dialect = new Dialect(Encoding.UTF8, (byte) '\n', Separator.JSON, 0, 0);
    Format format = found.settle(file.name(), Compression.NONE, dialect, notes);
    Layout layout = format.layout();
    int[] used = TableRecords.usedColumns(format);
    String header = CsvLine.of(IntStream.of(used).mapToObj(layout::nameOf).toList());
    long cells = Math.min(rows, 1L << 40) * used.length;
    return format.with(
        found.container().sized(Math.max(1, cells * BYTES_PER_CELL)),
        new Layout(0, header, layout.names(), layout.width(), layout.columns()));
  }

  private void takeSample(Table table, int most) throws IOException {
    columns = table.columns();
    rows = table.rows();
    List<String> wanted = new ArrayList<>(table.nested());
    ReadRules bound = options.bind(FolderColumns.joined(columns, wanted), true);
    ColumnNames names = new ColumnNames(bound);
    bound.mapping().columns().stream()
        .map(bound.mapping().header(columns)::holderOf)
        .filter(i -> i >= 0 && i < columns.size())
        .forEach(i -> wanted.add(columns.get(i)));
    names.match(columns).values().stream()
        .filter(i -> i < columns.size())
        .forEach(i -> wanted.add(columns.get(i)));
    columns.stream().filter(column -> mayBeUsed(column, names)).forEach(wanted::add);
    TextRow text = new TextRow(StoredFile.spelling(options.decimalMark()));
    long length = file.content().length();
    List<String> distinct = wanted.stream().distinct().toList();
    Table.Documents documents =
        table.nested().isEmpty()
            ? asDocuments(table.flatRows(distinct, text, 0, length), distinct, text)
            : table.documents(
                path -> wanted.stream().anyMatch(name -> Document.related(name, path)),
                text,
                0,
                length);
    long bytes = 0;
    for (Document next;
        sample.size() < most && bytes < SAMPLE_BYTES && (next = documents.next()) != null; ) {
      sample.add(next);
      bytes += text.size();
      text.clear();
    }
  }

  private static Table.Documents asDocuments(
      Table.FlatRows rows, List<String> names, TextRow text) {
    return () -> {
      if (!rows.next()) {
        return null;
      }
      String[] cells = new String[names.size()];
      for (int column = cells.length - 1; column >= 0; column--) {
        cells[column] = text.pop();
      }
      Document document = new Document();
      for (int column = 0; column < cells.length; column++) {
        document.put(names.get(column), cells[column]);
      }
      return document;
    };
  }

  private boolean mayBeUsed(String column, ColumnNames names) {
    return options.kind().keepsExtras()
        || PART_OF_TIME.matcher(column).find()
        || options.kind().allFields().stream()
            .anyMatch(field -> names.suggests(field, column) || names.hints(field, column));
  }
}
