package dev.portrait.ingest.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Reject;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.format.internal.CsvLine;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.mapping.internal.ComputedColumns;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TextRow;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.text.Encoding;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet, ORC or Avro file. Only the columns in use are read, and they become
 * documents only if one of them lies in a list or a map.
 */
public final class TableRecords implements Records {
  private final Table table;
  private final Format format;
  private final long start;
  private final long end;
  private final double bytesPerRow;
  private final int[] used;
  private final int ownUsed;
  private final byte[][] folderCells;
  private final TextRow text;
  private final @Nullable DocumentRows documentRows;
  private final Cells cells;
  private final Set<String> wanted = new HashSet<>();
  private Table.@Nullable FlatRows flatRows;
  private Table.@Nullable Documents documents;
  private @Nullable String flaw;
  private String flawed = "";
  private long rows;

  TableRecords(Table table, Format format, long length, long start, long end) {
    this.table = table;
    this.format = format;
    this.start = start;
    this.end = end;
    this.bytesPerRow = (double) length / (double) Math.max(1, table.rows());
    Layout layout = format.layout();
    Map<Field, Integer> columns = layout.columns();
    List<String> folderValues = format.container().folderValues();
    int ownWidth = layout.width() - folderValues.size();
    this.used = usedColumns(format);
    this.ownUsed = (int) IntStream.of(used).filter(column -> column < ownWidth).count();
    this.folderCells =
        Arrays.stream(used, ownUsed, used.length)
            .mapToObj(column -> folderValues.get(column - ownWidth).getBytes(UTF_8))
            .toArray(byte[][]::new);
    this.text = new TextRow(StoredFile.spelling(format.decimalMark()));
    wanted.addAll(usedNames());
    if (DocumentRows.unfolds(format.options(), columns)) {
      addListsOfProducts();
    }
    for (String name : usedNames()) {
      if (Document.inside(name, format.container().list())) {
        wanted.add(Document.outside(name, format.container().list()));
      }
    }
    boolean flat = format.container().list().isEmpty() && table.columns().containsAll(wanted);
    this.documentRows =
        flat ? null : new DocumentRows(format.options(), layout, format.container());
    this.cells = documentRows == null ? new Cells(Encoding.UTF8) : documentRows.cells();
  }

  /** In order: those of the fields, or all if the input keeps the others too. */
  public static int[] usedColumns(Format format) {
    Layout layout = format.layout();
    ComputedColumns computed = format.computed();
    return IntStream.range(0, layout.width())
        .filter(
            column ->
                format.kind().keepsExtras()
                    || computed.reads(column)
                    || layout.columns().containsValue(column))
        .toArray();
  }

  private List<String> usedNames() {
    return Arrays.stream(used, 0, ownUsed).mapToObj(format.layout()::nameOf).toList();
  }

  /** Wants what a list of products would give the fields, in case the sample showed none. */
  private void addListsOfProducts() {
    List<String> leaves = usedNames().stream().map(Document::leaf).toList();
    String product =
        Document.leaf(
            format.columnName(Field.ITEM).or(() -> format.columnName(Field.PRODUCT)).orElse(""));
    if (table.nested().stream().anyMatch(path -> path.endsWith("." + product))) {
      table.nested().stream()
          .filter(path -> leaves.contains(Document.leaf(path)))
          .forEach(wanted::add);
    }
  }

  @Override
  public boolean next() throws IOException {
    try {
      return documentRows == null ? nextFlatRow() : nextDocument(documentRows);
    } catch (IOException | RuntimeException e) {
      throw UnreadableException.explain(format.container().kind().label + " file", e);
    }
  }

  private boolean nextFlatRow() throws IOException {
    if (flatRows == null) {
      flatRows = table.flatRows(usedNames(), text, start, end);
    }
    text.clear();
    if (!flatRows.next()) {
      return false;
    }
    for (byte[] cell : folderCells) {
      text.add(cell, 0, cell.length);
    }
    if (cells.bytes() != text.bytes()) {
      cells.reset(text.bytes(), format.layout().width());
    }
    cells.place(used, text.offsets(), 0, 1);
    rows++;
    return true;
  }

  private boolean nextDocument(DocumentRows laidOut) throws IOException {
    if (documents == null) {
      documents =
          table.documents(
              path -> wanted.stream().anyMatch(name -> Document.related(name, path)),
              text,
              start,
              end);
    }
    flaw = null;
    while (flaw == null && !laidOut.next()) {
      text.clear();
      Document document = documents.next();
      if (document == null) {
        return false;
      }
      rows++;
      flaw = laidOut.load(document);
      flawed =
          flaw == null ? "" : CsvLine.of(document.paths().stream().map(document::text).toList());
    }
    return true;
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public @Nullable String flaw() {
    return flaw;
  }

  @Override
  public Map<String, String> unlisted() {
    return documentRows == null ? Map.of() : documentRows.unlisted();
  }

  @Override
  public String text() {
    return flaw == null ? CsvLine.of(IntStream.of(used).mapToObj(cells::text).toList()) : flawed;
  }

  @Override
  public Reject reject(String reason) {
    return new Reject(0, rows, reason, Records.excerpt(text()), false);
  }

  @Override
  public long position() {
    return Math.min(end, start + (long) ((double) rows * bytesPerRow));
  }

  @Override
  public long lines() {
    return rows;
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
