package dev.portrait.jobs.warehouse.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TextRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.RecordReaderImpl;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.StructColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.util.StreamWrapperFileSystem;
import org.jspecify.annotations.Nullable;

/** An ORC file, which can be entered at any row. */
final class OrcTable implements Table {
  private static final int BATCH_ROWS = 512;

  /** A value's type, and the fields that lead to it from the row; none inside a list. */
  private record Leaf(String path, TypeDescription type, List<Integer> fields, boolean flat) {}

  private final long length;
  private final SeekableStream stream;
  private final Reader reader;
  private final List<Leaf> leaves = new ArrayList<>();
  private @Nullable RecordReader records;

  OrcTable(Source file) throws IOException {
    this.length = file.length();
    this.stream = new SeekableStream(file);
    Configuration conf = new Configuration(false);
    Path path = new Path("/input.orc");
    try {
      this.reader =
          OrcFile.createReader(
              path,
              OrcFile.readerOptions(conf)
                  .filesystem(
                      new StreamWrapperFileSystem(
                          new FSDataInputStream(stream), path, length, conf))
                  .maxLength(length)
                  .useUTCTimestamp(true)
                  .convertToProlepticGregorian(true));
    } finally {
      stream.close();
    }
    addLeaves(reader.getSchema(), "", List.of(), true);
  }

  private void addLeaves(TypeDescription type, String path, List<Integer> fields, boolean flat) {
    TypeDescription.Category category = type.getCategory();
    if (category == TypeDescription.Category.LIST) {
      addLeaves(type.getChildren().get(0), path, fields, false);
    } else if (category == TypeDescription.Category.STRUCT
        && (flat || !Document.arePairs(type.getFieldNames()))) {
      for (int i = 0; i < type.getChildren().size(); i++) {
        List<Integer> deeper = new ArrayList<>(fields);
        deeper.add(i);
        String name = type.getFieldNames().get(i);
        addLeaves(
            type.getChildren().get(i), path.isEmpty() ? name : path + "." + name, deeper, flat);
      }
    } else {
      leaves.add(new Leaf(path, type, fields, flat && category.isPrimitive()));
    }
  }

  @Override
  public List<String> columns() {
    return leaves.stream().filter(Leaf::flat).map(Leaf::path).toList();
  }

  @Override
  public List<String> nested() {
    return leaves.stream().filter(leaf -> !leaf.flat()).map(Leaf::path).toList();
  }

  @Override
  public long rows() {
    return reader.getNumberOfRows();
  }

  @Override
  public FlatRows flatRows(List<String> columns, TextRow text, long start, long end)
      throws IOException {
    List<String> paths = leaves.stream().map(Leaf::path).toList();
    List<Leaf> wanted = columns.stream().map(name -> leaves.get(paths.indexOf(name))).toList();
    Range range = new Range(wanted, start, end);
    return () -> {
      if (!range.next()) {
        return false;
      }
      for (Leaf leaf : wanted) {
        ColumnVector vector = range.batch.cols[leaf.fields().get(0)];
        // Where a struct is null throughout a batch, its fields keep the values of an earlier one.
        for (int i = 1; i < leaf.fields().size() && !OrcValues.isNull(vector, range.row); i++) {
          vector = ((StructColumnVector) vector).fields[leaf.fields().get(i)];
        }
        range.values.add(text, leaf.type(), vector, range.row);
      }
      return true;
    };
  }

  @Override
  public Documents documents(Predicate<String> wanted, TextRow text, long start, long end)
      throws IOException {
    Range range =
        new Range(leaves.stream().filter(leaf -> wanted.test(leaf.path())).toList(), start, end);
    TypeDescription schema = reader.getSchema();
    return () ->
        range.next()
            ? Document.of(range.values.struct(text, schema, range.batch.cols, range.row))
            : null;
  }

  @Override
  public void close() throws IOException {
    try (SeekableStream last = stream) {
      if (records != null) {
        records.close();
      }
    }
  }

  /** A run of rows, each as its place in a batch. */
  private final class Range {
    final OrcValues values;
    final VectorizedRowBatch batch = reader.getSchema().createRowBatch(BATCH_ROWS);
    int row;
    private long left;

    Range(List<Leaf> wanted, long start, long end) throws IOException {
      boolean[] included = new boolean[reader.getSchema().getMaximumId() + 1];
      included[0] = true;
      for (Leaf leaf : wanted) {
        Arrays.fill(included, leaf.type().getId(), leaf.type().getMaximumId() + 1, true);
        for (TypeDescription outer = leaf.type(); outer != null; outer = outer.getParent()) {
          included[outer.getId()] = true;
        }
      }
      long first = Table.rowAt(start, length, rows());
      left = Table.rowAt(end, length, rows()) - first;
      String zone = "";
      long passed = 0;
      for (StripeInformation stripe : reader.getStripes()) {
        passed += stripe.getNumberOfRows();
        if (left > 0 && passed > first) {
          records =
              reader.rows(reader.options().include(included).range(stripe.getOffset(), length));
          // The library's seekToRow fails in a file with bloom filters, so next() reads up to it.
          row = Math.toIntExact(first - (passed - stripe.getNumberOfRows())) - 1;
          zone = ((RecordReaderImpl) records).readStripeFooter(stripe).getWriterTimezone();
          break;
        }
      }
      values = new OrcValues(included, zone, reader.hasMetadataValue("org.apache.spark.version"));
    }

    boolean next() throws IOException {
      if (left == 0) {
        return false;
      }
      left--;
      row++;
      while (row >= batch.size) {
        row -= batch.size;
        if (!requireNonNull(records).nextBatch(batch)) {
          throw new IOException("the file has fewer rows than it says");
        }
      }
      return true;
    }
  }
}
