package dev.portrait.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.demo.internal.DemoRows;
import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.EventCells;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.demo.internal.DemoRuns;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.run.Home;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hbase.mapreduce.TableInputFormat;
import org.apache.hadoop.hbase.util.Bytes;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Makes the events that the consumer has stored an input of a run, by writing them out as CSV. The
 * folder is named by its content, so a run on unchanged events can be resumed.
 */
public final class StoredEvents {
  private static final String COLUMNS = "dev.portrait.stored.columns";
  private static final String WITHOUT_DEMO = "dev.portrait.stored.without-demo";

  private static final List<InputKind> KINDS =
      List.of(InputKind.BEHAVIOR, InputKind.RATINGS, InputKind.ORDERS);

  private enum Count {
    CHECKSUM
  }

  private StoredEvents() {}

  /**
   * Adds the stored events to {@code inputs}, and returns them. The demo's users' events join only
   * the demo's own files. The caller holds the home's lock.
   */
  public static Inputs addTo(
      Inputs inputs, Engine engine, Home home, Schema schema, DoubleConsumer progress)
      throws IOException {
    if (!schema.exists(TableKind.STATE)) {
      return inputs;
    }
    Folders folders = inputs.folders();
    Path parent = new Path(home.path(), "stored-events");
    Path draft = new Path(parent, "draft-" + UUID.randomUUID());
    // An event in both must look the same in both, so it has no ids that the log has no column for.
    Optional<InputFiles> log = inputs.files(InputKind.BEHAVIOR);
    String[] columns =
        Stream.of(Field.CATE, Field.BRAND, Field.ITEM)
            .filter(field -> log.map(files -> files.has(field)).orElse(true))
            .map(Field::key)
            .toArray(String[]::new);
    Job job = engine.newJob("stored events", draft);
    TableScan.configure(job, schema, schema.name(TableKind.STATE), EventCells.scanAll());
    job.setInputFormatClass(TableInputFormat.class);
    job.setMapperClass(CsvMapper.class);
    job.getConfiguration().setStrings(COLUMNS, columns);
    job.getConfiguration()
        .setBoolean(
            WITHOUT_DEMO, !namesDemoFile(inputs, home) && new DemoRuns(home).isPublishedIn(schema));
    long checksum = engine.run(job, progress).findCounter(Count.CHECKSUM).getValue();
    checksum -=
        StoredOrders.dropFiled(
            folders, new Path(draft, InputKind.ORDERS.key()), inputs.files(InputKind.ORDERS));
    Path folder = new Path(parent, Long.toHexString(checksum));
    if (!folders.exists(folder)) {
      folders.move(draft, folder);
    }
    for (FileStatus other : folders.list(parent, "")) {
      if (!other.getPath().getName().equals(folder.getName())) {
        folders.delete(other.getPath());
      }
    }
    for (InputKind kind : KINDS) {
      Path files = new Path(folder, kind.key());
      if (folders.exists(files)) {
        inputs.add(
            InputFiles.find(
                folders, new Settings(new Configuration(false)), kind, List.of(files.toString())));
      }
    }
    return inputs;
  }

  private static boolean namesDemoFile(Inputs inputs, Home home) throws IOException {
    for (InputKind kind : KINDS) {
      if (inputs.files(kind).stream()
          .flatMap(input -> input.files().stream())
          .anyMatch(file -> DemoRuns.isFile(home, file.source().name()))) {
        return true;
      }
    }
    return false;
  }

  static final class CsvMapper
      extends Mapper<ImmutableBytesWritable, Result, NullWritable, NullWritable> {
    private final Map<InputKind, OutputStream> files = new EnumMap<>(InputKind.class);
    private List<String> columns;
    private boolean withoutDemo;
    private long checksum;

    @Override
    protected void setup(Context context) {
      columns = List.of(context.getConfiguration().getStrings(COLUMNS));
      withoutDemo = context.getConfiguration().getBoolean(WITHOUT_DEMO, false);
    }

    @Override
    protected void map(ImmutableBytesWritable user, Result row, Context context)
        throws IOException {
      if (withoutDemo && DemoRows.isUser(Bytes.toString(row.getRow()))) {
        return;
      }
      for (Event event : EventCells.in(row)) {
        String start =
            ListCell.quote(event.user()) + "," + Instant.ofEpochMilli(event.timeMillis()) + ",";
        if (event instanceof Event.Behavior did) {
          write(
              context,
              InputKind.BEHAVIOR,
              start
                  + did.btag()
                  + columns.stream()
                      .map(column -> "," + ListCell.quote(did.id(column)))
                      .collect(Collectors.joining()));
        } else if (event instanceof Event.Ordered line) {
          write(context, InputKind.ORDERS, start + StoredOrders.fields(line));
        } else if (event instanceof Event.Rated rated) {
          write(
              context,
              InputKind.RATINGS,
              start
                  + ListCell.quote(rated.rating().product())
                  + ","
                  + BigDecimal.valueOf(rated.rating().score()).toPlainString());
        }
      }
    }

    private void write(Context context, InputKind kind, String line) throws IOException {
      OutputStream out = files.get(kind);
      if (out == null) {
        out = TaskFiles.stream(context, kind.key() + "/part");
        files.put(kind, out);
        out.write(
            ("user,time,"
                    + (kind == InputKind.RATINGS
                        ? "product,score"
                        : kind == InputKind.ORDERS
                            ? StoredOrders.COLUMNS
                            : "btag," + String.join(",", columns))
                    + "\n")
                .getBytes(UTF_8));
      }
      byte[] bytes = (line + "\n").getBytes(UTF_8);
      out.write(bytes);
      checksum += ByteHash.of(bytes, 0, bytes.length);
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      for (OutputStream out : files.values()) {
        out.close();
      }
      context.getCounter(Count.CHECKSUM).increment(checksum);
    }
  }
}
