package dev.portrait.jobs.tag;

import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Json;
import dev.portrait.tags.catalogue.Tag;
import dev.portrait.tags.cluster.Levels;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * One version of a mined tag's cluster centroids. A run keeps those that it used; publishing it
 * makes them the ones in {@code HOME/centres}, which later runs reuse.
 *
 * @param run the run that found them
 * @param basis the source, features and number of levels that they are for
 * @param users how many users they were fitted on; 0 if the file does not say
 */
public record Centres(
    int format, String tag, int version, String run, String basis, Levels levels, long users) {
  /**
   * Centres of an unknown number of users.
   *
   * @deprecated The full constructor also takes the number of users.
   */
  @Deprecated(since = "0.3.0")
  public Centres(int format, String tag, int version, String run, String basis, Levels levels) {
    this(format, tag, version, run, basis, levels, 0);
  }

  static Optional<Centres> saved(Home home, String tag) throws IOException {
    Path file = file(home, tag);
    return home.folders().exists(file)
        ? Optional.of(Json.read(home.folders(), file, Centres.class))
        : Optional.empty();
  }

  static String basisOf(Tag tag) {
    return tag.levels().size()
        + " levels of "
        + tag.source().key()
        + ": "
        + tag.measures().stream()
            .map(
                measure ->
                    measure.aggregate().key()
                        + measure.fields()
                        + (measure.where().isEmpty() ? "" : measure.where()))
            .collect(Collectors.joining(", "));
  }

  public void save(Home home) throws IOException {
    Json.write(home.folders(), file(home, tag), this);
  }

  private static Path file(Home home, String tag) {
    return new Path(home.path(), "centres/" + tag + ".json");
  }
}
