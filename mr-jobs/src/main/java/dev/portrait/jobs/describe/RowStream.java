package dev.portrait.jobs.describe;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Reject;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.jobs.input.InputFiles;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;

/** Reads an input's files from start to end, one after the other. */
public final class RowStream {
  /** Receives each row, and returns whether to go on. */
  public interface Visitor {
    boolean visit(InputFiles.Entry file, Row row) throws IOException;
  }

  /** What the reader counted without passing it on. */
  public record Skipped(long ignored, long absurdTimes, long anonymous) {
    /**
     * With no anonymous rows.
     *
     * @deprecated The full constructor also takes the anonymous rows.
     */
    @Deprecated(since = "0.3.0")
    public Skipped(long ignored, long absurdTimes) {
      this(ignored, absurdTimes, 0);
    }
  }

  private static final int ROWS_PER_UPDATE = 1 << 16;

  private RowStream() {}

  public static Skipped read(
      InputFiles input,
      Visitor visitor,
      BiConsumer<String, Reject> rejects,
      DoubleConsumer progress)
      throws IOException {
    double total = input.files().stream().mapToLong(file -> file.source().length()).sum();
    long done = 0;
    long ignored = 0;
    long absurd = 0;
    long anonymous = 0;
    boolean more = true;
    for (Iterator<InputFiles.Entry> files = input.files().iterator(); more && files.hasNext(); ) {
      InputFiles.Entry file = files.next();
      ByteSource source = file.source();
      try (RowReader reader =
          RowReader.open(
              source,
              file.format(),
              0,
              source.length(),
              row -> rejects.accept(source.name(), row))) {
        for (long rows = 1; more && reader.next(); rows++) {
          more = visitor.visit(file, reader.row());
          if (rows % ROWS_PER_UPDATE == 0) {
            progress.accept((done + reader.position()) / total);
          }
        }
        ignored += reader.ignored();
        absurd += reader.absurdTimes();
        anonymous += reader.anonymous();
      }
      done += source.length();
    }
    return new Skipped(ignored, absurd, anonymous);
  }
}
