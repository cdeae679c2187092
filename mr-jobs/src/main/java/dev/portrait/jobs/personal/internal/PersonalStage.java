package dev.portrait.jobs.personal.internal;

import com.google.common.collect.Streams;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.campaign.internal.PersonalColumns;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.input.RowJob;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.settings.TagKeys;
import dev.portrait.settings.UsageException;
import dev.portrait.tags.audience.internal.AttributeNames;
import dev.portrait.tags.measure.Values;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** Copies some columns of the users file into {@link PersonalColumns}. */
public record PersonalStage(InputFiles files, List<String> names) implements Stage {
  private static final String NAMES = "dev.portrait.personal.names";

  /** The stage, if the setting names any column and the run has a users file. */
  public static Optional<Stage> of(Inputs inputs) throws IOException {
    List<String> names =
        inputs.settings().get(TagKeys.PERSONAL).stream()
            .flatMap(list -> Arrays.stream(list.split(",")))
            .map(AttributeNames::of)
            .filter(name -> !name.isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (names.isEmpty() || inputs.paths(InputKind.USERS).isEmpty()) {
      return Optional.empty();
    }
    InputFiles files =
        inputs
            .files(InputKind.USERS)
            .orElseThrow(
                () ->
                    new UsageException(
                        TagKeys.PERSONAL.key()
                            + " needs --users as files, and not as an HBase table"));
    List<String> columns =
        files.files().stream()
            .flatMap(file -> file.format().extraNames().stream())
            .distinct()
            .toList();
    for (String name : names) {
      if (columns.stream().map(Values::fieldName).noneMatch(Values.fieldName(name)::equals)) {
        throw new UsageException(
            TagKeys.PERSONAL.key()
                + " names "
                + name
                + ", but the other columns of --users are "
                + columns);
      }
    }
    return Optional.of(new PersonalStage(files, names));
  }

  /**
   * Whether HBase has such columns, and the run has read a users file, whose columns replace them.
   */
  public static boolean removesColumns(RunFolder run, Schema schema) throws IOException {
    return run.finished().stream()
            .anyMatch(stage -> stage.inputs().containsKey(InputKind.USERS.key()))
        && new PublishLog(schema).sources().containsKey(PersonalColumns.COLUMN);
  }

  @Override
  public String name() {
    return "personal";
  }

  @Override
  public List<String> needs() {
    return List.of();
  }

  @Override
  public SortedMap<String, String> recipe() {
    return files.recipe();
  }

  @Override
  public void run(StageContext context) throws IOException {
    new RowJob(context, files)
        .reread(
            name(),
            context.output(),
            job -> {
              job.getConfiguration().set(NAMES, String.join(",", names));
              job.setMapperClass(ByUser.class);
              job.setMapOutputKeyClass(Text.class);
              job.setMapOutputValueClass(Text.class);
              job.setReducerClass(Fullest.class);
              job.setNumReduceTasks(context.engine().reducers(files.textBytes()));
              ForgottenList.applyTo(job, context.run());
            },
            context.progress());
    try (CellFiles cells = new CellFiles(context, TableKind.STATE)) {
      SortedMap<String, String> none = new TreeMap<>();
      names.forEach(name -> none.put(name, ""));
      cells.put(PersonalColumns.COLUMN, PersonalColumns.encode(none));
      cells.endRow(PersonalColumns.NAMES_ROW);
    }
    context.reportColumn(PersonalColumns.COLUMN);
  }

  static final class ByUser extends Mapper<NullWritable, Row, Text, Text> {
    private final Map<String, String> wanted = new HashMap<>();

    @Override
    protected void setup(Context context) {
      context
          .getConfiguration()
          .getStringCollection(NAMES)
          .forEach(name -> wanted.put(Values.fieldName(name), name));
    }

    @Override
    protected void map(NullWritable none, Row row, Context context)
        throws IOException, InterruptedException {
      SortedMap<String, String> values = new TreeMap<>();
      row.extras()
          .forEach(
              (column, value) -> {
                String name = wanted.get(Values.fieldName(column));
                if (name != null) {
                  values.putIfAbsent(name, value);
                }
              });
      if (!values.isEmpty()) {
        context.write(new Text(row.text(Field.USER)), new Text(PersonalColumns.encode(values)));
      }
    }
  }

  /** Of a user's rows it keeps the longest, so that their order does not matter. */
  static final class Fullest extends Reducer<Text, Text, NullWritable, NullWritable> {
    private CellFiles cells;
    private ForgottenList forgotten;

    @Override
    protected void setup(Context context) throws IOException {
      cells = new CellFiles(context, TableKind.STATE);
      forgotten = ForgottenList.of(context);
    }

    @Override
    protected void reduce(Text user, Iterable<Text> rows, Context context) throws IOException {
      if (!forgotten.contains(user)) {
        cells.put(
            PersonalColumns.COLUMN,
            Streams.stream(rows)
                .map(Text::toString)
                .max(
                    Comparator.comparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow());
        cells.endRow(user.toString());
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      cells.close();
    }
  }
}
