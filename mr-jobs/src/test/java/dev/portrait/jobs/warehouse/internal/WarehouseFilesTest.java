package dev.portrait.jobs.warehouse.internal;

import static dev.portrait.ingest.InputKind.BEHAVIOR;
import static dev.portrait.ingest.InputKind.ORDERS;
import static dev.portrait.ingest.InputKind.VISITS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.StoredRow;
import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in {@code resources/spark} hold invented rows, written by Spark 4 in Asia/Shanghai. */
class WarehouseFilesTest {
  private static final List<String> NAMES =
      List.of("user", "time", "btag", "cate", "brand", "page");
  private static final List<List<String>> LOG = log();

  private static List<List<String>> log() {
    Random random = new Random(1);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      rows.add(
          List.of(
              String.valueOf(random.nextLong() >>> (1 + random.nextInt(63))),
              String.valueOf(1_560_960_000_000L + 500L * i),
              i % 500 == 499 ? "dance" : List.of("pv", "fav", "cart", "buy").get(random.nextInt(4)),
              i / 700 == 1 || random.nextInt(9) == 0 ? "" : String.valueOf(random.nextInt(40) - 5),
              random.nextInt(3) == 0
                  ? ""
                  : "华".repeat(random.nextInt(9)) + "b" + random.nextInt(1 + i / 4),
              "PAGE" + i));
    }
    // What only the general parser reads, among rows that need none of it.
    List<String> odd = List.of("NULL", "\\N", " b1 ", "12.0", "1e+05", "１２", "1.2E+17");
    for (int i = 0; i < odd.size(); i++) {
      rows.set(2600 + i, List.of("7", "1560960000000", "pv", "1", odd.get(i), ""));
    }
    rows.set(10, List.of("-1", "1560960000000", "pv", "1", "guests", ""));
    rows.set(11, List.of("7", "1560960000000", "login", "1", "ignored", ""));
    return rows;
  }

  private static byte[] bySpark(String name) throws IOException {
    return Files.readAllBytes(
        Path.of(System.getProperty("portrait.root"), "mr-jobs/src/test/resources/spark", name));
  }

  /** The rows and the reasons of the rejects, from so many ranges. */
  static List<String> read(InputKind kind, byte[] bytes, int ranges) throws IOException {
    ByteSource source = ByteSource.of("in", bytes);
    ReadOptions options = ReadOptions.of(kind, Map.of("portrait.time.zone", "America/New_York"));
    FileFormat format = FileFormat.decode(FileFormat.detect(source, options).encode());
    long[] cuts = LongStream.rangeClosed(0, ranges).map(i -> i * bytes.length / ranges).toArray();
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < ranges; i++) {
      try (RowReader reader =
          RowReader.open(
              source, format, cuts[i], cuts[i + 1], reject -> rows.add(reject.reason()))) {
        while (reader.next()) {
          Row row = reader.row();
          rows.add(
              kind.fields().stream().map(row::text).collect(Collectors.joining("|"))
                  + (row.extras().isEmpty() ? "" : " " + new TreeMap<>(row.extras())));
        }
      }
    }
    return rows;
  }

  private static void assertReadAsCsv(byte[] file) throws IOException {
    String csv =
        LOG.stream()
            .map(row -> String.join(",", row))
            .collect(Collectors.joining("\n", String.join(",", NAMES) + "\n", ""));
    List<String> expected = read(BEHAVIOR, csv.getBytes(UTF_8), 1);
    assertThat(read(BEHAVIOR, file, 1)).hasSize(LOG.size() - 2).isEqualTo(expected);
    assertThat(read(BEHAVIOR, file, 7)).isEqualTo(expected);
    assertThatThrownBy(() -> read(BEHAVIOR, Arrays.copyOf(file, file.length - 30), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro"})
  void readsSparksTypes(String format) throws IOException {
    assertThat(read(ORDERS, bySpark("orders." + format), 2))
        .containsExactly(
            "3000000001|19.99|A1|1.125|2024-01-05T10:00:00.250Z {address.city=杭州, due=2024-01-07, labels.via=app, marks=gift|red, packed=2024-01-06T08:30:00, weight=0.1, wrapped=true}",
            "3000000002|1234.50|A2||2024-07-01T23:59:59Z {wrapped=false}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro"})
  void readsListsAsInJson(String format) throws IOException {
    assertThat(read(BEHAVIOR, bySpark("events." + format), 3))
        .containsExactly(
            "u1|2024-01-05T10:00:00Z|pv|mugs|acme|A",
            "u1|2024-01-05T10:02:00Z|buy|mugs|acme|A",
            "u1|2024-01-05T10:02:00Z|buy|lamps||B");
    assertThat(read(VISITS, bySpark("events." + format), 1))
        .startsWith("u1|/product/1.html|2024-01-05T10:00:00Z");
  }

  private static byte[] parquet(
      List<List<String>> rows,
      WriterVersion version,
      CompressionCodecName codec,
      boolean dictionary)
      throws IOException {
    return parquet(
        rows,
        builder ->
            builder
                .withWriterVersion(version)
                .withCompressionCodec(codec)
                .withDictionaryEncoding(dictionary));
  }

  private static byte[] parquet(
      List<List<String>> rows, UnaryOperator<ExampleParquetWriter.Builder> options)
      throws IOException {
    MessageType type =
        MessageTypeParser.parseMessageType(
            "message m { required int64 user; optional int64 time (TIMESTAMP(MILLIS,true)); required binary btag;"
                + " optional int32 cate; optional binary brand (STRING); optional binary page (STRING); }");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ParquetWriter<Group> writer =
        options
            .apply(ExampleParquetWriter.builder(new ParquetOutput(bytes)))
            .withConf(new Configuration(false))
            .withType(type)
            .withDictionaryPageSize(4000)
            .withPageRowCountLimit(130)
            .withRowGroupRowCountLimit(1700)
            .build()) {
      for (List<String> row : rows) {
        Group group =
            new SimpleGroup(type)
                .append("user", Long.parseLong(row.get(0)))
                .append("time", Long.parseLong(row.get(1)))
                .append("btag", row.get(2))
                .append("page", row.get(5));
        if (!row.get(3).isEmpty()) {
          group.append("cate", Integer.parseInt(row.get(3)));
        }
        writer.write(row.get(4).isEmpty() ? group : group.append("brand", row.get(4)));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0,SNAPPY,true",
    "PARQUET_1_0,ZSTD,false",
    "PARQUET_2_0,GZIP,true",
    "PARQUET_2_0,LZ4_RAW,false",
    "PARQUET_1_0,LZ4,true"
  })
  void parquetGivesTheRowsOfCsvHoweverItIsSplit(
      WriterVersion version, CompressionCodecName codec, boolean dictionary) throws IOException {
    assertReadAsCsv(parquet(LOG, version, codec, dictionary));
  }

  @Test
  void aLogOfWholeNumbersKeepsItsRowsTheirTextAndAbsurdTimes(@TempDir Path folder)
      throws IOException {
    StringBuilder csv = new StringBuilder("user,time_stamp,btag,cate,brand\n");
    Random random = new Random(3);
    for (int i = 0; i < 2000; i++) {
      long time = i == 700 ? 9_000_000_000L : 1_560_960_000L + i;
      csv.append(random.nextInt(50) + "," + time + ",buy," + i % 7 + "," + i * 1_000_003L + "\n");
    }
    Path parquet = folder.resolve("log.parquet");
    ParquetLog.convert(Files.writeString(folder.resolve("log.csv"), csv), parquet);
    assertThat(read(BEHAVIOR, Files.readAllBytes(parquet), 3))
        .hasSize(2000)
        .isEqualTo(read(BEHAVIOR, csv.toString().getBytes(UTF_8), 1));

    ByteSource source = ByteSource.of(parquet);
    FileFormat format = FileFormat.detect(source, ReadOptions.of(BEHAVIOR, Map.of()));
    try (RowReader reader = RowReader.open(source, format, 0, source.length(), reject -> {})) {
      for (int i = 0; reader.next(); i++) {
        assertThat(reader.row().raw()).endsWith(",buy," + i % 7 + "," + i * 1_000_003L);
      }
      assertThat(reader.absurdTimes()).isEqualTo(1);
      assertThat(reader.lines()).isEqualTo(2000);
    }
  }

  @Test
  void readsOnlyTheColumnsInUseAndChecksThose() throws IOException {
    byte[] file = parquet(LOG, WriterVersion.PARQUET_1_0, CompressionCodecName.UNCOMPRESSED, false);
    String text = new String(file, ISO_8859_1);
    file[text.indexOf("PAGE17")] ^= 1;
    assertReadAsCsv(file);
    file[text.indexOf("\0cart\002\0\0\0pv") + 1] ^= 1;
    assertThatThrownBy(() -> read(BEHAVIOR, file, 1)).hasMessageContaining("damaged");
    byte[] empty = parquet(List.of(), WriterVersion.PARQUET_1_0, CompressionCodecName.SNAPPY, true);
    assertThatThrownBy(() -> read(BEHAVIOR, empty, 1)).isInstanceOf(NoRowsException.class);
  }

  /** Both files have checksums of their pages. Nothing guards the types in a schema. */
  @Test
  void damagedParquetIsReadOrRefused() throws IOException {
    Random random = new Random(2);
    for (InputKind kind : List.of(ORDERS, BEHAVIOR)) {
      byte[] whole =
          kind == ORDERS
              ? bySpark("orders.parquet")
              : parquet(
                  LOG.subList(0, 20),
                  WriterVersion.PARQUET_1_0,
                  CompressionCodecName.UNCOMPRESSED,
                  true);
      List<String> right = read(kind, whole, 2);
      int schemaStart = footerStart(whole);
      int schemaEnd = schemaEnd(whole);
      int refusals = 0;
      for (int i = 0; i < 400; i++) {
        byte[] file = whole.clone();
        int at = 4 + random.nextInt(file.length - 4);
        file[at] ^= (byte) (1 + random.nextInt(255));
        try {
          List<String> rows = read(kind, file, 2);
          if (at >= schemaStart && at < schemaEnd) {
            assertThat(rows).as("%s, byte %d", kind, at).hasSameSizeAs(right);
          } else {
            assertThat(rows).as("%s, byte %d", kind, at).isEqualTo(right);
          }
        } catch (InputException refusal) {
          assertThat(refusal).hasMessageStartingWith("in: ");
          refusals++;
        }
      }
      assertThat(refusals).isBetween(100, 300);
    }
  }

  @Test
  void aDamagedNameInParquetsSchemaLosesNoColumn() throws IOException {
    byte[] file = parquet(LOG.subList(0, 20), UnaryOperator.identity());
    file[new String(file, ISO_8859_1).indexOf("brand", footerStart(file))] = 'x';
    assertThatThrownBy(() -> read(BEHAVIOR, file, 1)).hasMessageContaining("damaged");
  }

  @Test
  void parquetWithoutChecksumsIsRefusedWhereItAsksForGigabytes() throws IOException {
    byte[] whole =
        parquet(LOG.subList(0, 20), builder -> builder.withPageWriteChecksumEnabled(false));
    // Two bytes of levels, which say that all 20 rows have a value, become a run of a billion.
    int levels = new String(whole, ISO_8859_1).indexOf("\002\0\0\0(\001");
    ByteBuffer.wrap(whole, levels, 9).put(new byte[] {5, 0, 0, 0, -1, -1, -1, -1, 0});
    assertThatThrownBy(() -> read(BEHAVIOR, whole, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged, or does not fit in memory");
  }

  private static int footerStart(byte[] file) {
    int trailer = file.length - 8;
    return trailer - ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(trailer);
  }

  /** The count of rows follows the schema. */
  private static int schemaEnd(byte[] file) throws IOException {
    byte[] stored = Arrays.copyOfRange(file, footerStart(file), file.length);
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(stored));
    ByteArrayOutputStream other = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer.setNum_rows(0), other);
    return footerStart(file) + Arrays.mismatch(stored, other.toByteArray());
  }

  @Test
  void orcGivesTheRowsOfCsvHoweverItIsSplit(@TempDir Path folder) throws IOException {
    TypeDescription type = TypeDescription.createStruct();
    NAMES.forEach(name -> type.addField(name, TypeDescription.createString()));
    Configuration conf = new Configuration(false);
    Path file = folder.resolve("log");
    try (Writer writer =
        OrcFile.createWriter(
            new org.apache.hadoop.fs.Path(file.toUri()),
            OrcFile.writerOptions(conf)
                .fileSystem(FileSystem.getLocal(conf))
                .setSchema(type)
                .rowIndexStride(1000))) {
      VectorizedRowBatch batch = type.createRowBatch(1500);
      for (List<String> row : LOG) {
        for (int i = 0; i < row.size(); i++) {
          ((BytesColumnVector) batch.cols[i]).setVal(batch.size, row.get(i).getBytes(UTF_8));
        }
        if (++batch.size == batch.getMaxSize()) {
          writer.addRowBatch(batch);
          writer.writeIntermediateFooter();
          batch.reset();
        }
      }
    }
    assertReadAsCsv(Files.readAllBytes(file));
  }

  @Test
  void avroGivesTheRowsOfCsvHoweverItIsSplit() throws IOException {
    SchemaBuilder.FieldAssembler<Schema> fields = SchemaBuilder.record("r").fields();
    NAMES.forEach(fields::optionalString);
    Schema schema = fields.endRecord();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataFileWriter<GenericRecord> writer =
        new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer.setCodec(CodecFactory.zstandardCodec(1)).setSyncInterval(5000).create(schema, bytes);
      for (List<String> row : LOG) {
        GenericRecord record = new GenericData.Record(schema);
        for (int i = 0; i < row.size(); i++) {
          record.put(i, row.get(i).isEmpty() ? null : row.get(i));
        }
        writer.append(record);
      }
    }
    assertReadAsCsv(bytes.toByteArray());
  }

  @Test
  void anExportHasListsAsArrays() throws IOException {
    SortedMap<String, String> cells =
        new TreeMap<>(
            Map.of(
                "brand_top",
                "\"Smith, Sons\",7",
                "brand_top_scores",
                "0.5,1.0E-10",
                "City",
                "a,b"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ParquetExport export =
        new ParquetExport(
            new TreeSet<>(cells.keySet().stream().map(Column::tag).toList()), Set.of(), bytes)) {
      export.write(new StoredRow("u1", Map.of("tag", cells), Map.of()));
      export.write(new StoredRow("u2", Map.of(), Map.of()));
    }
    assertThat(read(InputKind.USERS, bytes.toByteArray(), 1))
        .containsExactly(
            "u1 {tag_brand_top=Smith, Sons|7, tag_brand_top_scores=0.5|1.0E-10, tag_city=a,b}",
            "u2");
  }
}
