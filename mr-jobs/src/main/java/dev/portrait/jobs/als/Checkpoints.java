package dev.portrait.jobs.als;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.RunFolder;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * The item factors of the last finished iteration, which are all that training needs to go on. They
 * lie outside the stage's attempt, which a new try deletes.
 */
final class Checkpoints {
  private static final String PREFIX = "M-";

  private final Folders folders;
  private final Path all;
  private final Path folder;

  /** Drops those that were made from other scores or settings than {@code recipe} names. */
  Checkpoints(RunFolder run, String stage, String recipe) throws IOException {
    folders = run.folders();
    all = new Path(run.path(), "_iterations-" + stage);
    folder = new Path(all, UUID.nameUUIDFromBytes(recipe.getBytes(UTF_8)).toString());
    if (!folders.exists(folder)) {
      clear();
    }
  }

  /** How many iterations are finished. */
  int finished() throws IOException {
    return folders.list(folder, PREFIX).stream()
        .mapToInt(
            entry -> 1 + Integer.parseInt(entry.getPath().getName().substring(PREFIX.length())))
        .max()
        .orElse(0);
  }

  /** Where the factors are after an iteration, counted from 0. */
  Path after(int iteration) {
    return new Path(folder, PREFIX + iteration);
  }

  /** Takes over an iteration's factors in one rename, and only then drops the ones before. */
  void save(int iteration, Path factors) throws IOException {
    folders.fs(folder).mkdirs(folder);
    folders.move(factors, after(iteration));
    folders.delete(after(iteration - 1));
  }

  void clear() throws IOException {
    folders.delete(all);
  }
}
