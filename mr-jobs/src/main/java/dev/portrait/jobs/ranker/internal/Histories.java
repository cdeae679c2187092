package dev.portrait.jobs.ranker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import dev.portrait.hbase.history.internal.BatchCells;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.live.internal.CountsCodec;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.Scratch;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.ScoreStage;
import dev.portrait.jobs.score.internal.InputSpan;
import dev.portrait.jobs.score.internal.RatingScale;
import dev.portrait.jobs.score.internal.StateCells;
import dev.portrait.jobs.sizing.internal.ModelMemory;
import dev.portrait.settings.Keys;
import dev.portrait.settings.LiveKeys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.cold.Terms;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.IdLookup;
import dev.portrait.tags.ranker.internal.ProductTerms;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.UserHistory;
import dev.portrait.tags.score.ScoreRule;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MapContext;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/**
 * The users whom a ranker learns from and ranks for: the very cells that the consumer gets, or only
 * the scores where one input has no times.
 *
 * @param location of {@code SequenceFile<Text, Packed>} with a record for each user
 * @param cells whether those records are cells, and not scores
 * @param dictionaries of the ids of each input
 * @param catalogue of products, if their ids count too
 * @param cut the second from which the fit hides events
 */
public record Histories(
    Model model,
    URI location,
    boolean cells,
    List<URI> dictionaries,
    @Nullable URI catalogue,
    List<String> models,
    ScoreRule rule,
    double halfLifeDays,
    long start,
    long end,
    long cut,
    float likedFrom,
    ScoreFiles.Size size) {
  private static final String KEY = "dev.portrait.histories";

  public static Histories of(RunFolder run, RankerInputs inputs, Settings settings)
      throws IOException {
    Model model = inputs.model();
    StageRecord own = run.require(model.scoreStage());
    List<Model> models = HistoryStage.withHistories(run, inputs.models());
    boolean joined = inputs.isJoined() && models.contains(model);
    models = joined ? models : List.of(model);
    TimeSpan span = InputSpan.of(own, model);
    long cut = span.lastFifth();
    if (!span.isEmpty() && model != Model.ITEM && models.contains(Model.ITEM)) {
      // A log is often much shorter than the orders, and hiding all of it would teach nothing of
      // it.
      TimeSpan log = InputSpan.of(run.require(ScoreStage.NAME), Model.ITEM);
      if (!log.isEmpty() && log.lastFifth() < span.end()) {
        cut = Math.max(cut, log.lastFifth());
        span = new TimeSpan(span.start(), Math.max(span.end(), log.end()));
      }
    }
    Configuration scoring = new Configuration(false);
    settings.given().forEach(scoring::set);
    List<URI> dictionaries = new ArrayList<>();
    long[] size = new long[3];
    for (Model input : models) {
      StageRecord scored = run.require(input.scoreStage());
      // The scores that are worked out again must follow the rule that made the run's.
      Maps.filterKeys(scored.recipe(), key -> key.startsWith("portrait.score."))
          .forEach(scoring::set);
      dictionaries.add(new Path(ScoreFiles.folder(run, input), ScoreFiles.ITEMS).toUri());
      ScoreFiles.Size part = ScoreFiles.Size.of(scored, input);
      size = new long[] {size[0] + part.users(), size[1] + part.items(), size[2] + part.pairs()};
    }
    String listed = CatalogueStage.nameFor(InputKind.PRODUCTS);
    size[1] += inputs.catalogue() ? run.require(listed).count(Catalogue.SIZE) : 0;
    boolean cells = joined || !span.isEmpty();
    return new Histories(
        model,
        (joined
                ? run.stage(HistoryStage.NAME)
                : cells ? StateCells.folder(run, own) : ScoreFiles.folder(run, model))
            .toUri(),
        cells,
        dictionaries,
        inputs.catalogue() ? run.stage(listed).toUri() : null,
        models.stream().map(Model::key).toList(),
        new Settings(scoring).scoreRule(),
        model.input() == InputKind.BEHAVIOR ? new Settings(scoring).get(Keys.HALF_LIFE) : 0,
        span.start(),
        span.end(),
        cut,
        models.contains(Model.PRODUCT)
            ? RatingScale.likedFrom(run.require(Model.PRODUCT.scoreStage()))
            : (float) settings.get(LiveKeys.LIKED).doubleValue(),
        new ScoreFiles.Size(size[0], size[1], size[2]));
  }

  public Path folder() {
    return new Path(location);
  }

  HistoryView view() {
    return new HistoryView(models, rule, new TimeSpan(start, end), likedFrom);
  }

  /** Where several inputs have the same users or ids, it is more than they take. */
  ModelMemory memory(Settings settings) {
    return ModelMemory.of(model, settings, size.users(), size.items(), size.pairs());
  }

  void applyTo(Job job) throws IOException {
    // Hadoop would expand a variable in a path.
    job.getConfiguration()
        .set(KEY, Base64.getEncoder().encodeToString(Json.line(this).getBytes(UTF_8)));
  }

  static Histories from(JobContext job) throws IOException {
    return Json.parse(
        new String(Base64.getDecoder().decode(job.getConfiguration().get(KEY)), UTF_8),
        Histories.class);
  }

  /** Whether a mapper's split is one of the histories that its job was given. */
  public static boolean isInput(MapContext<?, ?, ?, ?> task) throws IOException {
    return task.getConfiguration().get(KEY) != null
        && task.getInputSplit() instanceof FileSplit split
        && split.getPath().getParent().toUri().getPath().equals(from(task).location.getPath());
  }

  /** The ids of all inputs, in text order. */
  IdTable items(Folders folders) throws IOException {
    if (dictionaries.size() == 1 && catalogue == null) {
      return IdFiles.read(folders, new Path(dictionaries.get(0)));
    }
    IdTable all = new IdTable();
    try (ExternalSorter sorter = Scratch.sorter(folders.conf())) {
      for (URI dictionary : dictionaries) {
        IdFiles.forEach(folders, new Path(dictionary), sorter::add);
      }
      if (catalogue != null) {
        folders.forEachRecord(
            new Path(catalogue),
            new Text(),
            new Packed(),
            (id, fields) -> sorter.add(id.getBytes(), 0, id.getLength()));
      }
      sorter.drain(all::add);
    }
    return all;
  }

  /** What the catalogue says of those ids. */
  ProductTerms terms(Folders folders, IdTable items) throws IOException {
    if (catalogue == null) {
      return ProductTerms.NONE;
    }
    ProductTerms terms = new ProductTerms(items.size());
    folders.forEachRecord(
        new Path(catalogue),
        new Text(),
        new Packed(),
        (id, record) -> {
          Function<Field, String> fields = Catalogue.fields(InputKind.PRODUCTS, record);
          terms.describe(
              items.indexOf(id.getBytes(), 0, id.getLength()),
              fields.apply(Field.NAME),
              Stream.of(Field.CATEGORIES, Field.TAGS, Field.BRAND)
                  .flatMap(field -> Terms.split(fields.apply(field)).stream())
                  .toList());
        });
    return terms;
  }

  /** A seeded hash of a user's id, by which samples are drawn and users ordered. */
  public static long key(Text user, long seed) {
    return new SplittableRandom(seed ^ ByteHash.of(user.getBytes(), 0, user.getLength()))
        .nextLong();
  }

  /** Whether a key is in a sample of this share. Its order among those that are stays random. */
  static boolean isDrawn(long key, double share) {
    return (key & 0xffffff) < share * 0x1000000;
  }

  /** The cells in a record of a stage's state. */
  public static BatchCells cellsOf(Packed record) {
    int from = record.position();
    int to = record.limit();
    byte[] bytes = record.bytes();
    Packed cursor = new Packed();
    return column -> {
      byte[] wanted = column.name().getBytes(UTF_8);
      for (cursor.wrap(bytes, from, to); cursor.hasMore(); ) {
        int name = cursor.skip(cursor.getSize());
        boolean found = Arrays.equals(bytes, name, cursor.position(), wanted, 0, wanted.length);
        int value = cursor.skip(cursor.getSize());
        if (found) {
          return Arrays.copyOfRange(bytes, value, cursor.position());
        }
      }
      return null;
    };
  }

  /** Reads records, for one thread. */
  final class Reader {
    private final IdLookup items;
    private final HistoryView view = view();
    private final CountsCodec.Pair pair = new CountsCodec.Pair();
    private final UserHistory.Builder builder = new UserHistory.Builder(rule);

    Reader(IdTable items) {
      this.items = items::indexOf;
    }

    /** The history is empty for a record that is no user's, or has nothing of these models. */
    UserHistory read(Packed record) throws IOException {
      if (cells) {
        return History.of(cellsOf(record)).read(view, items, builder);
      }
      for (int at = record.position(); at < record.limit(); ) {
        at = pair.read(record.bytes(), at);
        int item = items.indexOf(record.bytes(), pair.idFrom(), pair.idLength());
        if (model == Model.PRODUCT) {
          builder.addRating(item, view.score(pair.score()));
        } else {
          builder.add(item, pair.counts(), pair.score());
        }
      }
      return builder.build();
    }
  }
}
