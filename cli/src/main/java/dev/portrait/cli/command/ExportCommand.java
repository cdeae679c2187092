package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.Column;
import dev.portrait.hbase.RowStore;
import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.steering.internal.ShownRows;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.jobs.als.FactorExport;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.score.ScoreExport;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.warehouse.internal.ParquetExport;
import dev.portrait.settings.Model;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes out a table, or a run's scores. */
@Command(
    name = "export",
    description = "Write a whole table, or a run's preference scores or factors.")
public final class ExportCommand implements Action {
  enum Format {
    JSONL,
    CSV,
    PARQUET
  }

  enum Source {
    PROFILE,
    ITEM
  }

  enum Side {
    USERS,
    ITEMS
  }

  @Option(names = "--factors", paramLabel = "MODEL", description = "CSV of a model's vectors.")
  Optional<String> factors = Optional.empty();

  @Option(
      names = "--side",
      paramLabel = "SIDE",
      description = "With --factors: items (default) or users.")
  Side side = Side.ITEMS;

  @Option(names = "--table", paramLabel = "TABLE", description = "profile (default) or item.")
  Optional<Source> table = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "jsonl (default), csv, or parquet, which needs --out.")
  Optional<Format> format = Optional.empty();

  @Option(
      names = "--scores",
      paramLabel = "MODEL",
      description = "CSV of user,id,pv,fav,cart,buy,score for cate, brand or item.")
  Optional<String> scores = Optional.empty();

  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "With --scores or --factors: the run (default: the latest that has them).")
  Optional<String> runId = Optional.empty();

  @Option(names = "--out", paramLabel = "FILE", description = "In place of standard output.")
  Optional<String> out = Optional.empty();

  @Option(
      names = "--typed",
      description = "With parquet: numeric tags, prices and counts as doubles, and not as text.")
  boolean typed;

  @Option(
      names = "--stored",
      description =
          "Keep in a table's lists what is withdrawn, out of stock or excluded by a rule.")
  boolean stored;

  @Override
  public void run(Session session) throws IOException {
    if (typed && !format.equals(Optional.of(Format.PARQUET))) {
      throw new UsageException("--typed needs --format parquet");
    }
    if (factors.isPresent()) {
      if (scores.isPresent() || table.isPresent() || format.orElse(Format.CSV) != Format.CSV) {
        throw new UsageException("--factors is always CSV, and goes with no --table or --scores");
      }
      Model model = Model.named(factors.get());
      RunFolder run = SavedRuns.withModel(session.home(), runId, model);
      OutputFile.writeText(
          session, out, csv -> FactorExport.write(run, model, side == Side.USERS, csv));
      return;
    }
    if (scores.isPresent()) {
      if (table.isPresent() || format.orElse(Format.CSV) != Format.CSV) {
        throw new UsageException("--scores is always CSV, and goes with no --table");
      }
      Model model = Model.named(scores.get());
      RunFolder run =
          runId.isPresent()
              ? session.home().require(runId)
              : SavedRuns.latest(
                  session.home(), model.key() + " scores", stage -> ScoreFiles.has(stage, model));
      OutputFile.writeText(session, out, csv -> ScoreExport.scores(run, model, csv));
      return;
    }
    if (runId.isPresent()) {
      throw new UsageException("--run goes with --scores; a table shows what was published last");
    }
    if (format.equals(Optional.of(Format.PARQUET)) && out.orElse("-").equals("-")) {
      throw new UsageException("--format parquet needs --out FILE");
    }
    if (!session.hasHBase()) {
      throw new NegativeAnswer(
          "nothing has been published in " + Folders.display(session.home().path()));
    }
    RowStore rows =
        new RowStore(session.schema(), TableKind.valueOf(table.orElse(Source.PROFILE).name()));
    UnaryOperator<StoredRow> shown =
        stored
            ? row -> row
            : new ShownRows(Steering.read(session.schema(), session.clock()), Instant.now())::of;
    if (format.orElse(Format.JSONL) == Format.CSV) {
      OutputFile.writeText(session, out, csv -> writeCsv(rows, shown, csv));
    } else if (format.equals(Optional.of(Format.PARQUET))) {
      OutputFile.writeBytes(
          session,
          out.orElseThrow(),
          file -> ParquetExport.write(session.schema(), rows, shown, typed, file));
    } else {
      OutputFile.writeText(
          session,
          out,
          lines ->
              rows.forEach(
                  row -> lines.append(Json.line(shown.apply(row).asObject())).append('\n')));
    }
  }

  private static void writeCsv(RowStore rows, UnaryOperator<StoredRow> shown, Writer out)
      throws IOException {
    SortedSet<Column> columns = rows.columns();
    out.append(
            SpreadsheetCsv.line(Stream.concat(Stream.of("id"), columns.stream().map(Column::name))))
        .append('\n');
    rows.forEach(
        stored -> {
          StoredRow row = shown.apply(stored);
          out.append(
                  SpreadsheetCsv.line(
                      Stream.concat(
                          Stream.of(row.id()),
                          columns.stream().map(column -> row.value(column).orElse("")))))
              .append('\n');
        });
  }
}
