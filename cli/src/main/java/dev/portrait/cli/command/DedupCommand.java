package dev.portrait.cli.command;

import dev.portrait.cli.command.run.internal.RunAliases;
import dev.portrait.cli.command.run.internal.RunOption;
import dev.portrait.cli.command.run.internal.RunSummary;
import dev.portrait.cli.session.Session;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.sort.LineDedup;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.score.DedupStage;
import dev.portrait.jobs.score.ScoreExport;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The dedup stage, and the same external sort for any text. */
@Command(
    name = "dedup",
    description = "Drop a log's repeated events, or sort and de-duplicate the lines of any file.")
public final class DedupCommand implements Action {
  @Mixin LogOptions log;
  @Mixin RunOption runOption;

  @Option(
      names = "--lines",
      paramLabel = "IN",
      description = "Any text, of any size; the result equals LC_ALL=C sort -u.")
  Optional<String> lines = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "OUT",
      description =
          "The file for the distinct lines; with --behavior, for a CSV copy of the events.")
  Optional<String> out = Optional.empty();

  @Override
  public void run(Session session) throws IOException {
    if (lines.isPresent() == !log.behavior.isEmpty() || (lines.isPresent() && out.isEmpty())) {
      throw new UsageException("dedup takes either --behavior PATH, or --lines IN --out OUT");
    }
    if (lines.isPresent()) {
      dedupLines(session, lines.get(), out.orElseThrow());
      return;
    }
    RunAliases.use(session, runOption.id, Map.of(InputKind.BEHAVIOR, log.behavior), false);
    Stage stage = new DedupStage(log.find(session).orElseThrow(), session.settings());
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      RunFolder run = runOption.execute(session, List.of(stage));
      if (out.isPresent()) {
        OutputFile.writeText(session, out, csv -> ScoreExport.events(run, csv));
      }
      if (!out.equals(Optional.of("-"))) {
        RunSummary.print(session.terminal(), run, false);
      }
    }
  }

  private static void dedupLines(Session session, String source, String target) throws IOException {
    Path file = session.folders().resolve(source);
    if (!session.folders().exists(file)
        || session.folders().fs(file).getFileStatus(file).isDirectory()) {
      throw new InputException(Folders.display(file) + ": no such file");
    }
    java.nio.file.Path spills = Scratch.folder(session.conf());
    try (InputStream in =
        Folders.isLocal(file)
            ? new java.io.FileInputStream(file.toUri().getPath())
            : session.folders().open(file)) {
      OutputFile.writeBytes(
          session,
          target.equals("-") ? "file:/dev/stdout" : target,
          distinct -> {
            LineDedup.Counts counts =
                LineDedup.run(in, distinct, session.settings().sortBuffer(1), spills);
            session
                .progress()
                .note(
                    String.format(
                        Locale.ROOT,
                        "%,d lines read, %,d distinct",
                        counts.read(),
                        counts.written()));
          });
    }
  }
}
