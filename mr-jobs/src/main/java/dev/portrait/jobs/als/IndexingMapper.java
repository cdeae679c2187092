package dev.portrait.jobs.als;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.tags.rank.OwnScores;
import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Turns each user's scores from ids into the indexes of the model's dictionaries. */
abstract class IndexingMapper<V> extends Mapper<Text, Packed, IntWritable, V> {
  static final JobPath SCORES = new JobPath("als.scores");

  private record Dictionaries(IdTable users, IdTable items) {}

  private Dictionaries dictionaries;
  private long[] entries = new long[1 << 8];

  /** Receives a user's scores as {@link OwnScores#entry} values, in no order. */
  abstract void user(int user, long[] scores, int count, Context context)
      throws IOException, InterruptedException;

  @Override
  protected void setup(Context context) throws IOException {
    ModelFiles files = new ModelFiles(new Folders(context.getConfiguration()), SCORES.get(context));
    dictionaries =
        SharedLoads.get(
            context, Dictionaries.class, () -> new Dictionaries(files.users(), files.items()));
  }

  @Override
  protected final void map(Text user, Packed record, Context context)
      throws IOException, InterruptedException {
    int count = 0;
    for (ScoreFiles.Cursor pair = new ScoreFiles.Cursor(record); pair.next(); ) {
      if (pair.score() != 0) {
        if (count == entries.length) {
          entries = Arrays.copyOf(entries, 2 * count);
        }
        entries[count++] = OwnScores.entry(pair.indexIn(dictionaries.items()), pair.score());
      }
    }
    if (count > 0) {
      user(
          dictionaries.users().indexOf(user.getBytes(), 0, user.getLength()),
          entries,
          count,
          context);
    }
  }
}
