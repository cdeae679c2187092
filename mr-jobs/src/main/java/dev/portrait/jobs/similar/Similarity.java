package dev.portrait.jobs.similar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.als.ModelFiles;
import dev.portrait.jobs.als.TrainStage;
import dev.portrait.jobs.catalogue.Catalogue;
import dev.portrait.jobs.catalogue.CatalogueStage;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.score.ScoreFiles;
import dev.portrait.jobs.score.internal.GuestScores;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.cold.Terms;
import dev.portrait.tags.rank.FactorCosine;
import dev.portrait.tags.rank.History;
import dev.portrait.tags.rank.Neighbours;
import dev.portrait.tags.rank.SparseCosine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/** The kinds of similarity: what each is computed from, and how. */
public enum Similarity {
  ALS,
  COOCCURRENCE,
  CONTENT;

  /** The items in text order, and a search among them for each task. */
  record Index(IdTable items, Supplier<Neighbours> search) {}

  /** The qualifier of its column. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The stage whose folder it is computed from. */
  public String source(Model model) {
    return switch (this) {
      case ALS -> TrainStage.nameFor(model);
      case COOCCURRENCE -> model.scoreStage();
      case CONTENT -> CatalogueStage.nameFor(InputKind.PRODUCTS);
    };
  }

  Index load(Folders folders, Path source, Model model, Settings settings) throws IOException {
    return switch (this) {
      case ALS -> byFactors(new ModelFiles(folders, source), settings);
      case COOCCURRENCE ->
          byUsers(folders, new Path(source, model.key()), settings.maxHistory(model));
      case CONTENT ->
          byTags(
              new Catalogue(folders, source, InputKind.PRODUCTS),
              UserTagsStage.read(folders, source.getParent()));
    };
  }

  private static Index byFactors(ModelFiles files, Settings settings) throws IOException {
    ModelFiles.Description model = files.describe();
    FactorCosine cosine =
        new FactorCosine(
            files.itemFactors(model),
            model.rank(),
            settings.get(Keys.MIN_COSINE),
            settings.get(Keys.ALS_CANDIDATES));
    return new Index(files.items(), () -> cosine);
  }

  private static Index byUsers(Folders folders, Path scores, int cap) throws IOException {
    IdTable items = GuestScores.allItems(folders, scores);
    List<int[]> histories = new ArrayList<>();
    History history = new History(cap);
    for (Path folder : List.of(scores, GuestScores.folder(scores))) {
      folders.forEachRecord(
          folder,
          new Text(),
          new Packed(),
          (user, record) -> {
            for (ScoreFiles.Cursor pair = new ScoreFiles.Cursor(record); pair.next(); ) {
              if (pair.score() != 0) {
                history.add(pair.indexIn(items), pair.score());
              }
            }
            histories.add(history.take());
          });
    }
    return new Index(
        items, SparseCosine.cooccurrence(items.size(), histories.toArray(int[][]::new))::search);
  }

  private static Index byTags(Catalogue catalogue, Map<String, String> fromUsers)
      throws IOException {
    IdTable items = new IdTable();
    Map<String, IntStream.Builder> byTag = new TreeMap<>();
    catalogue.forEach(
        (id, fields) -> {
          byte[] bytes = id.getBytes(UTF_8);
          int item = items.add(bytes, 0, bytes.length);
          Terms.split(fromUsers.getOrDefault(id, "") + fields.apply(Field.TAGS))
              .forEach(tag -> byTag.computeIfAbsent(tag, absent -> IntStream.builder()).add(item));
        });
    return new Index(
        items,
        SparseCosine.tfIdf(
                items.size(),
                byTag.values().stream()
                    .map(members -> members.build().toArray())
                    .toArray(int[][]::new))
            ::search);
  }
}
