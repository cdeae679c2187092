package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TableFormat;
import java.io.IOException;

/** The service for ORC, which loads none of its library until a file is opened. */
public final class OrcFormat implements TableFormat {
  @Override
  public String name() {
    return "ORC";
  }

  @Override
  public Table open(Source file) throws IOException {
    return new OrcTable(file);
  }
}
