package dev.portrait.jobs.recall;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.TableKind;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.LoadedModel;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.JobPath;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.ranker.internal.LoadedRanker;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.rank.TopList;
import dev.portrait.tags.rank.TopSearch;
import dev.portrait.tags.recall.AdShelf;
import dev.portrait.tags.recall.Quotas;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.Reducer;

/** Fills one user's list of ads, best category first. */
final class RecallReducer extends Reducer<Text, Packed, NullWritable, NullWritable> {
  static final JobPath ADS = new JobPath("recall.ads");

  enum Count {
    USERS
  }

  /** By the index of the category in the model. */
  record Shelves(List<AdShelf> byCategory) {}

  private LoadedModel model;
  private Shelves shelves;
  private TopSearch search;
  private TopList best;
  private CellFiles cells;
  private int length;
  private long seed;
  private boolean ranked;

  @Override
  protected void setup(Context context) throws IOException {
    Settings settings = new Settings(context.getConfiguration());
    model = LoadedModel.of(context);
    shelves = shelves(context, model.items());
    ranked = LoadedRanker.isIn(context);
    search = model.search();
    best = new TopList(settings.get(Keys.ADS_CATEGORIES));
    length = settings.get(Keys.ADS_N);
    seed = settings.get(Keys.ADS_SEED);
    cells = new CellFiles(context, TableKind.PROFILE);
  }

  static Shelves shelves(JobContext job, IdTable categories) throws IOException {
    return SharedLoads.get(job, Shelves.class, () -> load(job, categories));
  }

  private static Shelves load(JobContext context, IdTable categories) throws IOException {
    List<List<AdShelf.Ad>> ads =
        Stream.<List<AdShelf.Ad>>generate(ArrayList::new).limit(categories.size()).toList();
    new Catalogue(new Folders(context.getConfiguration()), ADS.get(context), InputKind.ADS)
        .forEach(
            (id, fields) -> {
              int category = LoadedModel.indexOf(categories, fields.apply(Field.CATE));
              if (category >= 0) {
                ads.get(category).add(new AdShelf.Ad(id, fields.apply(Field.BRAND)));
              }
            });
    return new Shelves(ads.stream().map(AdShelf::new).toList());
  }

  @Override
  protected void reduce(Text id, Iterable<Packed> records, Context context) throws IOException {
    int user = model.users().indexOf(id.getBytes(), 0, id.getLength());
    if (user < 0) {
      return;
    }
    List<AdShelf> byCategory = shelves.byCategory();
    Map<String, String> row = new HashMap<>();
    records.forEach(record -> CellFiles.read(record, row));
    if (ranked) {
      RecallMapper.read(row, best);
    } else {
      search.search(
          model.userFactors(), user, category -> byCategory.get(category).size() > 0, best);
    }
    int[] quotas =
        Quotas.share(
            length,
            IntStream.range(0, best.size())
                .map(place -> byCategory.get(best.index(place)).size())
                .toArray());
    Set<String> brands = likedBrands(row);
    SplittableRandom random =
        new SplittableRandom(seed ^ ByteHash.of(id.getBytes(), 0, id.getLength()));
    ListCell list = new ListCell();
    for (int place = 0; place < quotas.length; place++) {
      for (String ad : byCategory.get(best.index(place)).pick(quotas[place], brands, random)) {
        list.add(ad, best.score(place));
      }
    }
    cells.put(Columns.ads(), list);
    cells.endRow(id.toString());
    context.getCounter(Count.USERS).increment(list.isEmpty() ? 0 : 1);
  }

  private static Set<String> likedBrands(Map<String, String> row) {
    Set<String> brands = new LinkedHashSet<>();
    for (Column list :
        List.of(Columns.favourites(Model.BRAND.key()), Columns.top(Model.BRAND.key()))) {
      brands.addAll(ListCell.split(row.getOrDefault(list.name(), "")));
    }
    return brands;
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    cells.close();
  }
}
