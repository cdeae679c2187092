package dev.portrait.jobs.recall;

import dev.portrait.hbase.ListCell;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.ranker.internal.Histories;
import dev.portrait.jobs.ranker.internal.LoadedRanker;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.ranker.internal.Ranker;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.recall.AdShelf;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Passes on users' lists. Of a history it makes one more: the ranker's order of the categories that
 * have ads, which is {@code cate_next} without the others and as long as ad recall wants it.
 */
final class RecallMapper extends Mapper<Text, Packed, Text, Packed> {
  private static final String CATEGORIES = "categories";

  /** Reads what this has added to a user's row. */
  static void read(Map<String, String> row, TopList best) {
    best.clear();
    for (String entry : ListCell.split(row.getOrDefault(CATEGORIES, ""))) {
      String[] parts = entry.split(" ");
      best.offer(Integer.parseInt(parts[0]), Float.parseFloat(parts[1]));
    }
  }

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    if (!Histories.isInput(context)) {
      super.run(context);
      return;
    }
    LoadedRanker loaded = new LoadedRanker(context);
    Ranker ranker = loaded.ranker();
    List<AdShelf> ads = RecallReducer.shelves(context, loaded.items()).byCategory();
    int length = new Settings(context.getConfiguration()).get(Keys.ADS_CATEGORIES);
    Packed cells = new Packed();
    while (context.nextKeyValue()) {
      UserHistory user = loaded.history(context.getCurrentValue());
      if (user.size() > 0) {
        TopList best = ranker.rank(user, category -> ads.get(category).size() > 0, length).list();

        cells.clear();
        cells.putString(CATEGORIES);
        cells.putString(
            IntStream.range(0, best.size())
                .mapToObj(place -> best.index(place) + " " + best.score(place))
                .collect(Collectors.joining(",")));
        context.write(context.getCurrentKey(), cells);
      }
    }
  }
}
