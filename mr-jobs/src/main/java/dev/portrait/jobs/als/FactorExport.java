package dev.portrait.jobs.als;

import dev.portrait.hbase.SpreadsheetCsv;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.mahout.math.VectorWritable;

/** Writes one side of a model as CSV, a vector at a time. */
public final class FactorExport {
  private FactorExport() {}

  /** {@code id,f1,…}; with biases a last column {@code bias}, which for items includes the mean. */
  public static void write(RunFolder run, Model model, boolean users, Appendable out)
      throws IOException {
    ModelFiles files = ModelFiles.of(run, model);
    ModelFiles.Description description = files.describe();
    IdTable ids = users ? files.users() : files.items();
    ForgottenList forgotten = ForgottenList.of(run);
    int rank = description.rank();
    out.append(
        IntStream.rangeClosed(1, rank)
            .mapToObj(feature -> ",f" + feature)
            .collect(Collectors.joining("", "id", description.biases() ? ",bias\n" : "\n")));
    run.folders()
        .forEachRecord(
            new Path(files.path(), users ? "U" : "M"),
            new IntWritable(),
            new VectorWritable(),
            (index, vector) -> {
              String id = ids.id(index.get());
              if (users && forgotten.contains(new Text(id))) {
                return;
              }
              StringBuilder row = new StringBuilder(SpreadsheetCsv.cell(id));
              for (int feature = 0; feature < rank; feature++) {
                row.append(',').append((float) vector.get().get(feature));
              }
              if (description.biases()) {
                row.append(',').append((float) vector.get().get(users ? rank : rank + 1));
              }
              out.append(row).append('\n');
            });
  }
}
