package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TableFormat;
import java.io.IOException;

/** The service for Avro, which loads none of its library until a file is opened. */
public final class AvroFormat implements TableFormat {
  @Override
  public String name() {
    return "Avro";
  }

  @Override
  public Table open(Source file) throws IOException {
    return new AvroTable(file);
  }
}
