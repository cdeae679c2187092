package dev.portrait.jobs.warehouse.internal;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * Writes a generated behaviour log as Spark would: with optional columns, dictionaries, Snappy and
 * row groups of 128 MB.
 */
public final class ParquetLog {
  private static final int BTAG = 2;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message log { optional int64 user; optional int64 time_stamp;"
              + " optional binary btag (STRING); optional int64 cate; optional int64 brand; }");

  private ParquetLog() {}

  /** Takes a CSV file with a header, in which all but the btag are whole numbers. */
  public static void convert(Path csv, Path parquet) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(csv);
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(parquet));
        ParquetWriter<Group> writer =
            ExampleParquetWriter.builder(new ParquetOutput(out))
                .withConf(new Configuration(false))
                .withType(SCHEMA)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .build()) {
      lines.readLine();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] cells = line.split(",", -1);
        Group row = new SimpleGroup(SCHEMA);
        for (int column = 0; column < cells.length; column++) {
          if (column == BTAG) {
            row.add(column, cells[column]);
          } else {
            row.add(column, Long.parseLong(cells[column]));
          }
        }
        writer.write(row);
      }
    }
  }
}
