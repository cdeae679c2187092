package dev.portrait.jobs.score;

import dev.portrait.hbase.Column;
import dev.portrait.ingest.Btag;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.score.ScoreRule;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Counts one user's events by id and btag, for one model, and writes them with their scores. */
final class Pivot implements Closeable {
  private static final int BTAGS = Btag.values().length;

  private final boolean ofRatings;
  private final CellFiles state;
  private final Optional<Column> countsColumn;

  private final ScoreRule rule;
  private final ScoreFiles.Writer out;
  private final IdTable ids = new IdTable();

  /** For each id of {@link #ids}: its place in the current user's list plus one, or 0. */
  private int[] places = new int[1 << 10];

  private int[] touched = new int[1 << 8];
  private long[] counts = new long[touched.length * BTAGS];

  /** The same as {@link #counts}, with each event at its weight after decay. */
  private double[] weights = new double[counts.length];

  private int size;

  Pivot(
      TaskInputOutputContext<?, ?, ?, ?> task,
      Model model,
      Settings settings,
      ConsumerStateWriter state)
      throws IOException {
    this(task, model, settings, state, false);
  }

  private Pivot(
      TaskInputOutputContext<?, ?, ?, ?> task,
      Model model,
      Settings settings,
      ConsumerStateWriter state,
      boolean guests)
      throws IOException {
    this.ofRatings = model == Model.PRODUCT;
    this.rule = settings.scoreRule();
    this.state = state.cells();
    this.countsColumn = guests ? Optional.empty() : state.countsColumn(model);

    this.out =
        new ScoreFiles.Writer(
            task, model, model.key() + (guests ? "/" + GuestScores.FOLDER : ""), ids);
  }

  /** Writes {@link GuestScores}, and nothing else. */
  static Pivot ofGuests(
      TaskInputOutputContext<?, ?, ?, ?> task,
      Model model,
      Settings settings,
      ConsumerStateWriter state)
      throws IOException {
    return new Pivot(task, model, settings, state, true);
  }

  /** The place of an id among the current user's. */
  int place(byte[] bytes, int from, int length) {
    int id = ids.add(bytes, from, length);
    if (id == places.length) {
      places = Arrays.copyOf(places, 2 * id);
    }
    if (places[id] == 0) {
      if (size == touched.length) {
        touched = Arrays.copyOf(touched, 2 * size);
        counts = Arrays.copyOf(counts, 2 * size * BTAGS);
        weights = Arrays.copyOf(weights, counts.length);
      }
      touched[size] = id;
      places[id] = ++size;
    }
    return places[id] - 1;
  }

  void count(int place, int btag, double weight) {
    counts[place * BTAGS + btag]++;
    weights[place * BTAGS + btag] += weight;
  }

  /** A rating is its product's score, and no event. */
  void rate(int place, float score) {
    weights[place * BTAGS] = score;
  }

  /** How many different ids the current user has. */
  int size() {
    return size;
  }

  /** How many different ids all users so far have. */
  int ids() {
    return ids.size();
  }

  void endUser(Text user) throws IOException {
    for (int place = 0, at = 0; place < size; place++, at += BTAGS) {
      out.add(
          touched[place],
          counts,
          at,
          ofRatings
              ? (float) weights[at]
              : rule.score(weights[at], weights[at + 1], weights[at + 2], weights[at + 3]));
      places[touched[place]] = 0;
    }
    if (countsColumn.isPresent() && size > 0) {
      state.put(countsColumn.get(), out.record().bytes(), out.record().limit());
    }

    out.endUser(user);
    Arrays.fill(counts, 0, size * BTAGS, 0);
    Arrays.fill(weights, 0, size * BTAGS, 0);
    size = 0;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
