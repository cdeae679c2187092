package dev.portrait.jobs.score.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Cells of the state table that later stages read too. Where no consumer is to get them, they have
 * the same form in a folder that publishing does not look at.
 */
public final class StateCells {
  private static final String UNPUBLISHED = "state";

  private StateCells() {}

  public static CellFiles open(TaskInputOutputContext<?, ?, ?, ?> task, boolean published)
      throws IOException {
    return published ? new CellFiles(task, TableKind.STATE) : new CellFiles(task, UNPUBLISHED);
  }

  /** Where a finished stage has them. */
  public static Path folder(RunFolder run, StageRecord stage) {
    Path folder = run.stage(stage.name());
    return stage.columns().stream()
            .map(Column::parse)
            .anyMatch(column -> column.table() == TableKind.STATE)
        ? CellFiles.folder(folder, TableKind.STATE)
        : new Path(folder, UNPUBLISHED);
  }
}
