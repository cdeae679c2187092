package dev.portrait.cli.command;

import dev.portrait.cli.session.Session;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.jobs.publish.Publisher;
import dev.portrait.jobs.publish.Verifier;
import dev.portrait.jobs.run.HomeLock;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Compares HBase with a run. */
@Command(
    name = "verify",
    description =
        "Compare HBase with a run's output (default: the one published last); exit 1 on any difference.")
public final class VerifyCommand implements Action {
  @Mixin RunArgument runArgument;

  @Override
  public void run(Session session) throws IOException {
    session.home().require(runArgument.id());
    try (HomeLock lock = HomeLock.all(session.writableHome(), session.progress())) {
      Schema schema = session.schema();
      Optional<String> id = runArgument.id();
      if (id.isEmpty()) {
        id =
            Optional.of(
                new PublishLog(schema)
                    .lastRun()
                    .orElseThrow(
                        () -> new NegativeAnswer("nothing has been published to this HBase"))
                    .id());
      }
      RunFolder run = session.home().require(id);
      Publisher.requireColumns(run);
      Verifier.Findings findings =
          session
              .progress()
              .during("verify", bar -> Verifier.verify(session.engine(), run, schema, bar));
      for (String example : findings.examples()) {
        session.terminal().println(example);
      }
      if (findings.differences() > 0) {
        throw new NegativeAnswer(
            String.format(
                Locale.ROOT,
                "%,d cells differ between HBase and run %s; `portrait publish --run %2$s` makes them equal",
                findings.differences(),
                run.id()));
      }
      StringJoiner rows = new StringJoiner(", ");
      findings
          .rows()
          .forEach(
              (table, count) ->
                  rows.add(String.format(Locale.ROOT, "%,d rows of %s", count, table.key())));
      session.terminal().printf("HBase equals run %s in all %s", run.id(), rows);
    }
  }
}
