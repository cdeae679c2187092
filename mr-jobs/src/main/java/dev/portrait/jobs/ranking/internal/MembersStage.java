package dev.portrait.jobs.ranking.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.Membership;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Lists the ids that an input has with each category and brand, by which the API filters.
 *
 * @param scoreStage the stage that has read the input
 */
public record MembersStage(InputKind input, String scoreStage) implements Stage {
  @Override
  public String name() {
    return "members-" + input.key();
  }

  @Override
  public List<String> needs() {
    return List.of(scoreStage);
  }

  @Override
  public SortedMap<String, String> recipe() {
    return new TreeMap<>();
  }

  @Override
  public void run(StageContext context) throws IOException {
    List<Path> found = new ArrayList<>();
    long bytes = 0;
    for (Membership membership : Membership.values()) {
      Path folder = new Path(context.run().stage(scoreStage), membership.folder());
      if (context.folders().exists(folder)) {
        context.reportColumn(membership.column());
        found.add(folder);
        bytes += context.folders().partBytes(folder);
      }
    }
    if (found.isEmpty()) {
      return;
    }
    Job job = context.engine().newJob(name(), context.output());
    context.folders().setInput(job, found.toArray(Path[]::new));
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Packed.class);
    job.setReducerClass(Union.class);
    job.setNumReduceTasks(context.engine().reducers(bytes));
    context.engine().run(job, context.progress());
  }

  /** Sorts a row's ids, each after its membership's ordinal, and so gets one cell after another. */
  static final class Union extends Reducer<Text, Packed, NullWritable, NullWritable> {
    private final Packed entry = new Packed();
    private final StringBuilder list = new StringBuilder();
    private ExternalSorter sorter;
    private CellFiles cells;
    private int membership;

    @Override
    protected void setup(Context context) throws IOException {
      sorter = Scratch.sorter(context.getConfiguration());
      cells = new CellFiles(context, TableKind.ITEM);
    }

    @Override
    protected void reduce(Text row, Iterable<Packed> records, Context context) throws IOException {
      for (Packed record : records) {
        int ordinal = record.getSize();
        while (record.hasMore()) {
          int length = record.getSize();
          entry.clear();
          entry.putCount(ordinal);
          entry.putBytes(record.bytes(), record.skip(length), length);
          sorter.add(entry.bytes(), 0, entry.limit());
        }
      }
      sorter.drain(
          (bytes, from, length) -> {
            if (bytes[from] != membership) {
              endCell();
              membership = bytes[from];
            }
            list.append(list.isEmpty() ? "" : ",")
                .append(ListCell.quote(new String(bytes, from + 1, length - 1, UTF_8)));
          });
      endCell();
      cells.endRow(row.toString());
    }

    private void endCell() {
      if (!list.isEmpty()) {
        cells.put(Membership.values()[membership].column(), list.toString());
        list.setLength(0);
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException {
      sorter.close();
      cells.close();
    }
  }
}
