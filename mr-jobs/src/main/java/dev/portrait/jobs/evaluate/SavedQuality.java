package dev.portrait.jobs.evaluate;

import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Json;
import dev.portrait.jobs.run.internal.DamagedFileException;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The last evaluation of a model, kept as {@code HOME/quality/MODEL.json} for the console.
 *
 * @param measured when
 * @param data the input and the split, in words
 */
public record SavedQuality(int format, String measured, String data, Quality quality) {
  private static final String FOLDER = "quality";

  public static void save(Home home, String data, Quality quality) throws IOException {
    Json.write(
        home.folders(),
        new Path(home.path(), FOLDER + "/" + quality.model() + ".json"),
        new SavedQuality(
            Json.FORMAT, Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(), data, quality));
  }

  /** By model, without those whose file is damaged. */
  public static List<SavedQuality> all(Home home) throws IOException {
    List<SavedQuality> all = new ArrayList<>();
    for (FileStatus file : home.folders().list(new Path(home.path(), FOLDER), "")) {
      if (file.getPath().getName().endsWith(".json")) {
        try {
          all.add(Json.read(home.folders(), file.getPath(), SavedQuality.class));
        } catch (DamagedFileException e) {
          System.getLogger(SavedQuality.class.getName())
              .log(System.Logger.Level.WARNING, e.getMessage());
        }
      }
    }
    return all;
  }
}
