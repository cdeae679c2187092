package dev.portrait.jobs.alias.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/** Finds an {@link AliasFile} that an earlier command has made, and that may be used again. */
public final class EarlierCopies {
  /** For so long an unfinished run goes on with its copy, or each sign-in would make it stale. */
  private static final Duration PINNED = Duration.ofHours(12);

  private EarlierCopies() {}

  /**
   * The recent copy with which an unpublished run was started, if a stage that used it will stay.
   *
   * @param given the command's inputs, which replace those of their kinds
   * @param wholeRun whether the stages of all other inputs are dropped
   */
  public static Optional<Path> pinnedBy(RunFolder run, Home home, Inputs given, boolean wholeRun)
      throws IOException {
    if (!run.isPublished()) {
      for (StageRecord stage : run.finished()) {
        String name = stage.recipe().get(AliasFile.RECIPE);
        if (name != null && stays(stage, given, wholeRun)) {
          return home.folders().list(AliasFile.folder(home), name).stream()
              .filter(copy -> AliasFile.age(copy).compareTo(PINNED) < 0)
              .map(FileStatus::getPath)
              .findAny();
        }
      }
    }
    return Optional.empty();
  }

  private static boolean stays(StageRecord stage, Inputs given, boolean wholeRun)
      throws IOException {
    for (InputKind kind : InputKind.values()) {
      Map<String, String> read = filesIn(stage.recipe(), kind);
      if (read.isEmpty() || (!wholeRun && given.paths(kind).isEmpty())) {
        continue;
      }
      try {
        Optional<Map<String, String>> now =
            given.files(kind).map(files -> filesIn(files.recipe(), kind));
        if (now.isEmpty() || !read.entrySet().containsAll(now.get().entrySet())) {
          return false;
        }
      } catch (NoRowsException notWhatItRead) {
        return false;
      }
    }
    return true;
  }

  private static Map<String, String> filesIn(Map<String, String> recipe, InputKind kind) {
    return Maps.filterKeys(recipe, key -> key.startsWith(kind.key() + " "));
  }

  /**
   * An earlier copy, or a new one that lacks the aliases which have been forgotten since. A job
   * looks for forgotten users only after it has given each row to its member.
   */
  public static Path withoutForgotten(Path copy, Home home) throws IOException {
    ForgottenList forgotten = ForgottenList.of(home);
    if (forgotten.digests().isEmpty()) {
      return copy;
    }
    Map<String, String> members = new LinkedHashMap<>();
    IdFiles.forEach(
        home.folders(),
        copy,
        (bytes, from, length) -> {
          String[] link = new String(bytes, from, length, UTF_8).split("\t", 2);
          members.put(link[0], link[1]);
        });
    if (!members.keySet().removeIf(alias -> forgotten.contains(new Text(alias)))) {
      return copy;
    }
    return AliasFile.copy(
        sink -> {
          for (Map.Entry<String, String> link : members.entrySet()) {
            sink.accept(link.getKey(), link.getValue());
          }
        },
        home);
  }

  /** The copy that was made last. */
  public static Optional<Path> newest(Home home) throws IOException {
    return home.folders().list(AliasFile.folder(home), AliasFile.COPIES).stream()
        .max(Comparator.comparingLong(FileStatus::getModificationTime))
        .map(FileStatus::getPath);
  }
}
