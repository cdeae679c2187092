package dev.portrait.jobs.tag;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Btag;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.settings.Model;
import dev.portrait.tags.measure.Fact;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Scores each product by the number of the user's visits to its page, which count as views. */
final class VisitScores implements Closeable {
  private final IdTable products = new IdTable();
  private final Map<Integer, Long> visits = new TreeMap<>();
  private final long[] counts = new long[Btag.values().length];
  private final ScoreFiles.Writer out;
  private final int field;

  VisitScores(TaskInputOutputContext<?, ?, ?, ?> task, int field) throws IOException {
    this.out = new ScoreFiles.Writer(task, Model.VISIT, products);
    this.field = field;
  }

  void add(Fact visit) {
    byte[] id = visit.text(field).getBytes(UTF_8);
    if (id.length > 0) {
      visits.merge(products.add(id, 0, id.length), 1L, Long::sum);
    }
  }

  void endUser(Text user) throws IOException {
    visits.forEach(
        (product, count) -> {
          counts[Btag.PV.ordinal()] = count;
          out.add(product, counts, 0, count.floatValue());
        });
    out.endUser(user);
    visits.clear();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
