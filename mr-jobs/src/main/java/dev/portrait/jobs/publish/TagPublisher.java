package dev.portrait.jobs.publish;

import dev.portrait.hbase.AudienceIndex;
import dev.portrait.hbase.PublishLock;
import dev.portrait.hbase.PublishedTag;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.TagCatalogue;
import dev.portrait.hbase.history.internal.InputDays;
import dev.portrait.jobs.engine.Engine;
import dev.portrait.jobs.publish.internal.BulkLoad;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.tag.Centres;
import dev.portrait.jobs.tag.TagResults;
import dev.portrait.settings.TagKeys;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/** What follows a run's cells into place: its part of the catalogue, its centres, and the index. */
final class TagPublisher {
  private final Engine engine;
  private final Home home;
  private final Schema schema;
  private final List<TagResults> results;

  TagPublisher(Engine engine, Home home, Schema schema, RunFolder run) throws IOException {
    this.engine = engine;
    this.home = home;
    this.schema = schema;
    this.results = TagResults.of(run);
  }

  /** After the load. A rollback thus brings back the names and centres of its run too. */
  void describe() throws IOException {
    for (TagResults result : results) {
      for (PublishedTag tag : result.tags()) {
        new TagCatalogue(schema).write(tag);
      }
      for (Centres centres : result.centres()) {
        centres.save(home);
      }
    }
  }

  /** Renews the index of a large shop, and counts the users of the run's tags. */
  void index(long profiles, PublishLock lock, Path attempt, DoubleConsumer progress)
      throws IOException {
    if (IndexFiles.areKept(engine, schema, profiles)) {
      schema.create(TableKind.AUDIENCE, List.of());
      Path tags = IndexFiles.of(attempt, TableKind.PROFILE);
      if (!home.folders().exists(tags)) {
        IndexJob.run(engine, schema, lock.timestamp(), tags, progress);
      }
      Path events = IndexFiles.of(attempt, TableKind.STATE);
      if (!home.folders().exists(events)
          && engine.settings().get(TagKeys.INDEX_EVENTS)
          && !InputDays.read(schema).isEmpty()) {
        EventIndexJob.run(engine, schema, lock.timestamp(), events);
      }
      lock.confirm();
      for (Path output : List.of(tags, events)) {
        Path folder = new Path(output, IndexFiles.FOLDER);
        if (home.folders().exists(folder)) {
          BulkLoad.into(schema.connection(), schema.name(TableKind.AUDIENCE), folder);
        }
      }
      new AudienceIndex(schema).activate(String.valueOf(lock.timestamp()));
    }
    Set<String> ids =
        results.stream()
            .flatMap(result -> result.tags().stream())
            .map(PublishedTag::id)
            .collect(Collectors.toSet());
    new TagCatalogue(schema).recount(tag -> ids.contains(tag.id()));
  }
}
