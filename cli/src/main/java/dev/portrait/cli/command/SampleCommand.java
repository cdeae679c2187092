package dev.portrait.cli.command;

import dev.portrait.cli.command.input.internal.InputOptions;
import dev.portrait.cli.session.Session;
import dev.portrait.jobs.describe.Sampler;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Cuts a small file out of an input. */
@Command(name = "sample", description = "Cut a small file out of a large one.")
public final class SampleCommand implements Action {
  private static final long DEFAULT_ROWS = 1000;

  @Mixin InputOptions inputs;

  @Option(names = "--rows", paramLabel = "N", description = "The first N rows (default: 1000).")
  Optional<Long> rows = Optional.empty();

  @Option(
      names = "--share",
      paramLabel = "SHARE",
      description = "This share of the users, such as 0.01, with their whole history.")
  Optional<Double> share = Optional.empty();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the users; the same seed picks the same ones from every input.")
  int seed;

  @Option(names = "--out", paramLabel = "FILE", description = "In place of standard output.")
  Optional<String> out = Optional.empty();

  @Override
  public void run(Session session) throws IOException {
    if ((rows.isPresent() && share.isPresent())
        || rows.orElse(1L) < 1
        || !(share.orElse(1.0) > 0 && share.orElse(1.0) <= 1)) {
      throw new UsageException(
          "sample takes either --rows of 1 or more, or a --share above 0 and up to 1");
    }
    InputFiles input = inputs.findOne(session);
    OutputFile.writeText(
        session,
        out,
        text -> {
          Sampler sampler = new Sampler(input, text);
          Sampler.Counts counts =
              share.isPresent()
                  ? sampler.shareOfUsers(share.get(), seed)
                  : sampler.firstRows(rows.orElse(DEFAULT_ROWS));
          text.flush();
          session
              .progress()
              .note(
                  String.format(
                      Locale.ROOT,
                      "%,d rows written, %,d bad rows passed over",
                      counts.written(),
                      counts.rejected()));
        });
  }
}
