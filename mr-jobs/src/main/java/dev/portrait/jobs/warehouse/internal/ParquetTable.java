package dev.portrait.jobs.warehouse.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TextRow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** A Parquet file. Flat columns can be entered at any row, nested ones at a row group. */
final class ParquetTable implements Table {
  private static final int TRAILER_BYTES = 8;

  private final Source file;
  private final FileMetaData footer;
  private final ParquetField schema;
  private final long rows;
  private final List<ParquetPages> open = new ArrayList<>();

  ParquetTable(Source file) throws IOException {
    this.file = file;
    byte[] trailer = file.read(file.length() - TRAILER_BYTES, TRAILER_BYTES);
    String magic = new String(trailer, 4, 4, ISO_8859_1);
    if (magic.equals("PARE")) {
      throw encrypted();
    }
    if (!magic.equals("PAR1")) {
      throw new IOException("no footer");
    }
    int length = ByteBuffer.wrap(trailer).order(ByteOrder.LITTLE_ENDIAN).getInt();
    this.footer =
        Util.readFileMetaData(
            new ByteArrayInputStream(file.read(file.length() - TRAILER_BYTES - length, length)));
    this.schema = ParquetField.root(footer.getSchema());
    this.rows = footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    if (rows != footer.getNum_rows() && footer.getNum_rows() > 0) {
      throw new IOException("the row groups do not add up");
    }
    // No checksum covers the footer, but it names each column twice.
    Set<List<String>> paths = schema.leaves().map(ParquetField::stored).collect(Collectors.toSet());
    if (footer.getRow_groups().stream()
        .flatMap(group -> group.getColumns().stream())
        .anyMatch(
            chunk ->
                chunk.isSetMeta_data()
                    && !paths.contains(chunk.getMeta_data().getPath_in_schema()))) {
      throw new IOException("a row group has a column that the schema lacks");
    }
  }

  private static UnreadableException encrypted() {
    return new UnreadableException("the Parquet file is encrypted; write a copy that is not");
  }

  @Override
  public List<String> columns() {
    return schema.leaves().filter(ParquetField::flat).map(ParquetField::path).toList();
  }

  @Override
  public List<String> nested() {
    return schema.leaves().filter(leaf -> !leaf.flat()).map(ParquetField::path).distinct().toList();
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public FlatRows flatRows(List<String> columns, TextRow text, long start, long end) {
    List<ParquetField> flat = schema.leaves().filter(ParquetField::flat).toList();
    List<String> names = columns();
    List<ParquetField> fields =
        columns.stream().map(name -> flat.get(names.indexOf(name))).toList();
    return new ColumnRows(fields, text, row(start), row(end));
  }

  @Override
  public Documents documents(Predicate<String> wanted, TextRow text, long start, long end) {
    List<RowGroup> groups = new ArrayList<>();
    long first = 0;
    for (RowGroup group : footer.getRow_groups()) {
      if (first >= row(start) && first < row(end) && group.getNum_rows() > 0) {
        groups.add(group);
      }
      first += group.getNum_rows();
    }
    return new NestedRows(schema.pruned(wanted), groups.iterator(), text);
  }

  private long row(long offset) {
    return Table.rowAt(offset, file.length(), rows);
  }

  private ParquetPages pages(RowGroup group, ParquetField field) throws IOException {
    for (ColumnChunk chunk : group.getColumns()) {
      if (chunk.isSetMeta_data()
          && chunk.getMeta_data().getPath_in_schema().equals(field.stored())) {
        if (chunk.isSetCrypto_metadata()) {
          throw encrypted();
        }
        if (field.flat() && chunk.getMeta_data().getNum_values() != group.getNum_rows()) {
          throw new IOException(field.path() + " does not have a value for each row");
        }
        open.add(new ParquetPages(file, chunk.getMeta_data()));
        return open.get(open.size() - 1);
      }
    }
    throw new IOException("a row group lacks " + field.path());
  }

  /** Closes the streams of the current row group. */
  @Override
  public void close() throws IOException {
    while (!open.isEmpty()) {
      open.remove(0).close();
    }
  }

  private final class ColumnRows implements FlatRows {
    private final List<ParquetField> fields;
    private final TextRow text;
    private final ColumnReader[] columns;
    private final Iterator<RowGroup> groups = footer.getRow_groups().iterator();
    private final long end;
    private long row;
    private long groupEnd;

    ColumnRows(List<ParquetField> fields, TextRow text, long start, long end) {
      this.fields = fields;
      this.text = text;
      this.columns = new ColumnReader[fields.size()];
      this.row = start;
      this.end = end;
    }

    @Override
    public boolean next() throws IOException {
      if (row >= end) {
        return false;
      }
      try {
        readRow();
      } catch (OutOfMemoryError e) {
        // The library's decoders allocate whatever a page without a checksum asks for.
        throw new UnreadableException(
            "a page of the Parquet file is damaged, or does not fit in memory");
      }
      row++;
      return true;
    }

    private void readRow() throws IOException {
      while (row >= groupEnd) {
        RowGroup group = groups.next();
        long skipped = row - groupEnd;
        groupEnd += group.getNum_rows();
        close();
        for (int i = 0; row < groupEnd && i < columns.length; i++) {
          columns[i] = enter(group, fields.get(i), skipped);
        }
      }
      for (ColumnReader column : columns) {
        if (hasValue(column)) {
          column.writeCurrentValueToConverter();
        } else {
          text.addMissing();
        }
        column.consume();
      }
    }

    private ColumnReader enter(RowGroup group, ParquetField field, long skipped)
        throws IOException {
      ParquetPages pages = pages(group, field);
      long withinPage = pages.skipPages(skipped);
      ColumnReader column =
          new ColumnReaderImpl(
              field.column(), pages, new ParquetValues(field.element(), text), null);
      for (long i = 0; i < withinPage; i++) {
        if (hasValue(column)) {
          column.skip();
        }
        column.consume();
      }
      return column;
    }

    private static boolean hasValue(ColumnReader column) {
      return column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
    }
  }

  private final class NestedRows implements Documents {
    private final ParquetField wanted;
    private final Iterator<RowGroup> groups;
    private final TextRow text;
    private @Nullable ParquetRecords records;
    private long left;

    NestedRows(ParquetField wanted, Iterator<RowGroup> groups, TextRow text) {
      this.wanted = wanted;
      this.groups = groups;
      this.text = text;
    }

    @Override
    public @Nullable Document next() throws IOException {
      if (left == 0 && groups.hasNext()) {
        RowGroup group = groups.next();
        close();
        Map<List<String>, PageReader> chunks = new HashMap<>();
        for (ParquetField leaf : wanted.leaves().toList()) {
          chunks.put(leaf.stored(), pages(group, leaf));
        }
        left = group.getNum_rows();
        records = new ParquetRecords(wanted, chunks, left, text);
      }
      if (left == 0 || records == null) {
        return null;
      }
      left--;
      return records.next();
    }
  }
}
