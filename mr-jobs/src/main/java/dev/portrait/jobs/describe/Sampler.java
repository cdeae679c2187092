package dev.portrait.jobs.describe;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import dev.portrait.hbase.ListCell;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Writes some of an input's rows as UTF-8. They stay as they were written if all files have one
 * layout; otherwise they become CSV under the fields' own names.
 */
public final class Sampler {
  /** How many rows were written, and how many bad ones were passed over on the way. */
  public record Counts(long written, long rejected) {}

  private final InputFiles input;
  private final Appendable out;
  private final List<Field> fields;
  private final boolean verbatim;
  private long written;
  private long rejected;

  public Sampler(InputFiles input, Appendable out) {
    this.input = input;
    this.out = out;
    this.fields = input.kind().fields().stream().filter(input::has).toList();
    this.verbatim =
        input.files().stream().map(file -> layout(file.format())).distinct().count() == 1;
  }

  private static Map<String, String> layout(FileFormat format) {
    Map<String, String> layout = new HashMap<>(format.describe());
    layout.keySet().removeAll(Set.of("compression", "encoding"));
    return layout;
  }

  public Counts firstRows(long limit) throws IOException {
    return copy(row -> true, limit);
  }

  /**
   * All rows of about this share of the users. A larger share with the same seed holds a smaller.
   */
  public Counts shareOfUsers(double share, int seed) throws IOException {
    if (!input.has(Field.USER)) {
      throw new UsageException(input.kind().key() + " have no users to sample; use --rows");
    }
    HashFunction hash = Hashing.murmur3_128(seed);
    return copy(
        row ->
            (hash.hashBytes(row.bytes(Field.USER), row.offset(Field.USER), row.length(Field.USER))
                            .asLong()
                        >>> 11)
                    * 0x1p-53
                < share,
        Long.MAX_VALUE);
  }

  private Counts copy(Predicate<Row> wanted, long limit) throws IOException {
    Optional<String> header =
        verbatim
            ? input.files().get(0).format().headerText()
            : Optional.of(fields.stream().map(Field::key).collect(Collectors.joining(",")));
    if (header.isPresent()) {
      out.append(header.get()).append('\n');
    }
    RowStream.read(
        input,
        (file, row) -> {
          if (wanted.test(row)) {
            out.append(verbatim ? row.raw() : asCsv(row)).append('\n');
            written++;
          }
          return written < limit;
        },
        (file, row) -> rejected++,
        fraction -> {});
    return new Counts(written, rejected);
  }

  private String asCsv(Row row) {
    if (!row.extras().isEmpty()) {
      throw new UsageException(
          "these "
              + input.kind().key()
              + " files differ in layout and have columns of their own; sample them one by one");
    }
    return fields.stream()
        .map(field -> row.has(field) ? ListCell.quote(row.text(field)) : "")
        .collect(Collectors.joining(","));
  }
}
