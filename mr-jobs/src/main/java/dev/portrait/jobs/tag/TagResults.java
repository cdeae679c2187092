package dev.portrait.jobs.tag;

import dev.portrait.hbase.PublishedTag;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import dev.portrait.tags.catalogue.Tag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * What a stage leaves beside its cells, in {@code tags.json}. Users are counted when it is
 * published.
 *
 * @param centres of the mined tags that any user has the features of
 */
public record TagResults(int format, List<PublishedTag> tags, List<Centres> centres) {
  static final String FILE = "tags.json";

  /** Those of each finished stage that has any. */
  public static List<TagResults> of(RunFolder run) throws IOException {
    List<TagResults> results = new ArrayList<>();
    for (StageRecord stage : run.finished()) {
      Path file = new Path(run.stage(stage.name()), FILE);
      if (run.folders().exists(file)) {
        results.add(Json.read(run.folders(), file, TagResults.class));
      }
    }
    return results;
  }

  Optional<Centres> centresOf(Tag tag) {
    return centres.stream().filter(found -> found.tag().equals(tag.id())).findFirst();
  }
}
