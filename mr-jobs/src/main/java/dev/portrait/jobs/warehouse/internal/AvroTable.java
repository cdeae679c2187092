package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TextRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** An Avro container file, which can be entered at any block. Fields not in use are skipped. */
final class AvroTable implements Table {
  private static final int BYTES_PER_ROW = 20;
  private static final int MAX_LEAVES = 100_000;

  /** A value's schema, and the fields that lead to it from the row. */
  private record Leaf(String path, Schema schema, List<String> fields, boolean flat) {}

  private final long length;
  private final GenericDatumReader<GenericRecord> datums = new GenericDatumReader<>();
  private final DataFileReader<GenericRecord> reader;
  private final List<Leaf> leaves = new ArrayList<>();
  private long end;

  AvroTable(Source file) throws IOException {
    this.length = file.length();
    try (Input input = new Input(file)) {
      this.reader = new DataFileReader<>(input, datums);
    }
    // The library takes a block that is cut off for the end of the file.
    int marker = DataFileConstants.SYNC_SIZE;
    if (!Arrays.equals(
        file.read(reader.previousSync() - marker, marker), file.read(length - marker, marker))) {
      throw new IOException("the last block has no marker");
    }
    if (reader.getSchema().getType() != Schema.Type.RECORD) {
      throw new UnreadableException("the Avro file holds no records, but bare values");
    }
    if (DataFileConstants.XZ_CODEC.equals(reader.getMetaString(DataFileConstants.CODEC))) {
      throw new UnreadableException(
          "the Avro file is compressed with xz; write it with snappy, zstandard, deflate or bzip2");
    }
    addLeaves(reader.getSchema(), List.of(), List.of(), true);
  }

  private void addLeaves(Schema given, List<String> fields, List<String> outer, boolean flat) {
    Schema schema = AvroValues.withoutNull(given);
    if (schema.getType() == Schema.Type.ARRAY) {
      addLeaves(schema.getElementType(), fields, outer, false);
    } else if (schema.getType() == Schema.Type.RECORD
        && !outer.contains(schema.getFullName())
        && leaves.size() < MAX_LEAVES
        && (flat
            || !Document.arePairs(schema.getFields().stream().map(Schema.Field::name).toList()))) {
      for (Schema.Field field : schema.getFields()) {
        addLeaves(
            field.schema(), with(fields, field.name()), with(outer, schema.getFullName()), flat);
      }
    } else {
      leaves.add(
          new Leaf(String.join(".", fields), schema, fields, flat && AvroValues.isScalar(schema)));
    }
  }

  private static List<String> with(List<String> names, String last) {
    List<String> longer = new ArrayList<>(names);
    longer.add(last);
    return longer;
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
    return length / BYTES_PER_ROW;
  }

  @Override
  public FlatRows flatRows(List<String> columns, TextRow text, long start, long end)
      throws IOException {
    enter(path -> columns.stream().anyMatch(name -> Document.related(name, path)), start, end);
    List<String> paths = leaves.stream().map(Leaf::path).toList();
    List<Leaf> wanted = columns.stream().map(name -> leaves.get(paths.indexOf(name))).toList();
    return () -> {
      if (!hasNext()) {
        return false;
      }
      GenericRecord record = reader.next();
      for (Leaf leaf : wanted) {
        Object value = record;
        for (int i = 0; value != null && i < leaf.fields().size(); i++) {
          value = ((GenericRecord) value).get(leaf.fields().get(i));
        }
        AvroValues.add(text, leaf.schema(), value);
      }
      return true;
    };
  }

  @Override
  public Documents documents(Predicate<String> wanted, TextRow text, long start, long end)
      throws IOException {
    enter(wanted, start, end);
    return new Documents() {
      @Override
      public @Nullable Document next() throws IOException {
        return hasNext() ? Document.of(AvroValues.struct(text, reader.next())) : null;
      }
    };
  }

  private void enter(Predicate<String> wanted, long from, long to) throws IOException {
    Schema all = reader.getSchema();
    List<Schema.Field> kept =
        all.getFields().stream()
            .filter(field -> wanted.test(field.name()))
            .map(field -> new Schema.Field(field, field.schema()))
            .toList();
    // A type that holds itself cannot be declared a second time with fewer fields.
    boolean recursive = leaves.stream().anyMatch(leaf -> leaf.schema().equals(all));
    if (!recursive) {
      datums.setExpected(Schema.createRecord(all.getName(), null, all.getNamespace(), false, kept));
    }
    reader.sync(from);
    end = to;
  }

  private boolean hasNext() throws IOException {
    if (reader.pastSync(end)) {
      return false;
    }
    if (!reader.hasNext() && reader.previousSync() < length && reader.getBlockCount() > 0) {
      throw new IOException("a block runs past the end of the file");
    }
    return reader.hasNext();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static final class Input extends SeekableStream implements SeekableInput {
    private final long length;

    Input(Source file) {
      super(file);
      this.length = file.length();
    }

    @Override
    public long tell() {
      return getPos();
    }

    @Override
    public long length() {
      return length;
    }
  }
}
