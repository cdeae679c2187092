package dev.portrait.ingest.table.internal;

import dev.portrait.ingest.source.internal.Source;
import java.io.IOException;

/** A file format with a schema of its own. Implementations are found by the service loader. */
public interface TableFormat {
  /** {@code Parquet}, {@code ORC} or {@code Avro}. */
  String name();

  /** Reads the schema. Any failure that is not the storage's is taken for damage. */
  Table open(Source file) throws IOException;
}
