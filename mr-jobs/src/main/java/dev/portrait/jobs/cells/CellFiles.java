package dev.portrait.jobs.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.cells.internal.RunIndex;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.tags.rank.Ranking;
import dev.portrait.tags.rank.TopList;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * A stage's cells for one table, under {@code cells/TABLE}: {@code SequenceFile<Text, Packed>} of a
 * row key and pairs of column name and value, and beside them the row keys as text and a {@link
 * RunIndex}. Rows that come in key order spare publishing a sort.
 */
public final class CellFiles implements Closeable {
  /** Names of the files of row keys start with this. */
  public static final String KEYS = "keys";

  private final SequenceFile.Writer rows;
  private final OutputStream keys;
  private final Folders folders;
  private final Path part;
  private final RunIndex index = new RunIndex();
  private final Text key = new Text();
  private final Packed cells = new Packed();
  private final ListCell reusedList = new ListCell();

  /** A column's name, and that of its scores. */
  private record Names(byte[] own, byte[] scores) {}

  private final Map<Column, Names> names = new HashMap<>();

  /** Opens a task's files. The job's output must become the stage's folder. */
  public CellFiles(TaskInputOutputContext<?, ?, ?, ?> task, TableKind table) throws IOException {
    this(task, relative(table));
  }

  /** Opens a task's files in any folder of its output. */
  public CellFiles(TaskInputOutputContext<?, ?, ?, ?> task, String folder) throws IOException {
    folders = new Folders(task.getConfiguration());
    part = TaskFiles.path(task, folder + "/part");
    rows = folders.writeCompressed(part, Text.class, Packed.class);
    keys = TaskFiles.stream(task, folder + "/" + KEYS);
  }

  /** Opens the files for the few cells that a stage's driver writes itself. */
  public CellFiles(StageContext stage, TableKind table) throws IOException {
    Path folder = folder(stage.output(), table);
    folders = stage.folders();
    part = new Path(folder, "part-driver");
    rows = folders.writeCompressed(part, Text.class, Packed.class);
    keys = stage.folders().create(new Path(folder, KEYS + "-driver"));
  }

  public static Path folder(Path stage, TableKind table) {
    return new Path(stage, relative(table));
  }

  private static String relative(TableKind table) {
    return "cells/" + table.key();
  }

  /** Claims a list and its scores for a stage. */
  public static void claimList(StageContext context, Column list) {
    context.reportColumn(list);
    context.reportColumn(list.scores());
  }

  /** Adds a cell to the current row. */
  public void put(Column column, String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    put(column, utf8, utf8.length);
  }

  /** Adds a cell that is not text. */
  public void put(Column column, byte[] value, int length) {
    putCell(namesOf(column).own, value, length);
  }

  private Names namesOf(Column column) {
    return names.computeIfAbsent(
        column,
        first -> new Names(first.name().getBytes(UTF_8), first.scores().name().getBytes(UTF_8)));
  }

  private void putCell(byte[] name, byte[] value, int length) {
    cells.putSized(name, 0, name.length);
    cells.putSized(value, 0, length);
  }

  /** Adds a list and its scores, unless it is empty. */
  public void put(Column column, ListCell list) {
    if (!list.isEmpty()) {
      Names both = namesOf(column);
      list.write(
          (ids, length) -> putCell(both.own, ids, length),
          (scores, length) -> putCell(both.scores, scores, length));
    }
  }

  /** Adds a list of the ids at these indexes. */
  public void put(Column column, TopList best, IdTable ids) {
    reusedList.clear();
    for (int place = 0; place < best.size(); place++) {
      int id = best.index(place);
      reusedList.add(ids.bytes(), ids.offset(id), ids.length(id), best.score(place));
    }
    put(column, reusedList);
  }

  public void put(Column column, Ranking ranking) {
    ListCell list = new ListCell();
    ranking.entries().forEach(entry -> list.add(entry.id(), entry.score()));
    put(column, list);
  }

  /** Writes a whole ranking row of the item table. */
  public void writeRanking(String rowKey, Ranking ranking) throws IOException {
    put(Columns.ranking(rowKey), ranking);
    endRow(rowKey);
  }

  /** Adds the cells of one record to {@code row}, by column name. */
  public static void read(Packed record, Map<String, String> row) {
    while (record.hasMore()) {
      row.put(record.getString(), record.getString());
    }
  }

  /** Writes the cells that were put since the last row, if any. */
  public void endRow(String rowKey) throws IOException {
    byte[] utf8 = rowKey.getBytes(UTF_8);
    endRow(utf8, 0, utf8.length);
  }

  /** The same for a key in UTF-8. */
  public void endRow(byte[] rowKey, int from, int length) throws IOException {
    if (cells.hasMore()) {
      key.set(rowKey, from, length);
      index.add(key, cells.limit(), rows);
      rows.append(key, cells);
      IdFiles.write(keys, rowKey, from, length);
      cells.clear();
    }
  }

  @Override
  public void close() throws IOException {
    try (keys) {
      rows.close();
      index.write(folders, part);
    }
  }
}
