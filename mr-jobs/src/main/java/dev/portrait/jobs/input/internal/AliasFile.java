package dev.portrait.jobs.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingOutputStream;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.JobContext;

/**
 * A copy of the shop's aliases in {@code HOME/aliases}, through which a command's jobs read a
 * guest's rows as the member's. It has a line for each alias, with a tab before the member, and is
 * named by its content.
 */
public final class AliasFile {
  /** The key of the copy's name in a stage's recipe. */
  public static final String RECIPE = "aliases";

  private static final String PATH = "dev.portrait.aliases";
  private static final String COPIES = "copy-";

  /** For so long an unfinished run goes on with its copy, or each sign-in would make it stale. */
  private static final Duration PINNED = Duration.ofHours(12);

  /** No command reads an older one that has been replaced. */
  private static final Duration KEPT = Duration.ofDays(2);

  private final IdTable aliases = new IdTable();
  private final IdTable members = new IdTable();
  private int[] memberOf = new int[1 << 8];

  private AliasFile() {}

  private static Path folder(Home home) {
    return new Path(home.path(), "aliases");
  }

  /** Passes on aliases in key order. */
  public interface Source {
    void forEach(Aliases.Sink sink) throws IOException;
  }

  /** Copies the aliases, and removes old copies. */
  public static Path copy(Source aliases, Home home) throws IOException {
    Folders folders = home.folders();
    Path draft = new Path(folder(home), "draft-" + UUID.randomUUID());
    HashingOutputStream out =
        new HashingOutputStream(
            Hashing.murmur3_128(), new BufferedOutputStream(folders.create(draft), 1 << 16));
    try (out) {
      aliases.forEach((alias, member) -> out.write((alias + "\t" + member + "\n").getBytes(UTF_8)));
    }
    Path copy = new Path(folder(home), COPIES + out.hash());
    // Another command may have made the same one, and be reading it.
    if (folders.exists(copy) || !folders.fs(copy).rename(draft, copy)) {
      folders.delete(draft);
    }
    folders.fs(copy).setTimes(copy, System.currentTimeMillis(), -1);
    for (FileStatus other : folders.list(folder(home), "")) {
      if (age(other).compareTo(KEPT) > 0) {
        folders.delete(other.getPath());
      }
    }
    return copy;
  }

  private static Duration age(FileStatus file) {
    return Duration.ofMillis(System.currentTimeMillis() - file.getModificationTime());
  }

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
        String name = stage.recipe().get(RECIPE);
        if (name != null && stays(stage, given, wholeRun)) {
          return home.folders().list(folder(home), name).stream()
              .filter(copy -> age(copy).compareTo(PINNED) < 0)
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
    return copy(
        sink -> {
          for (Map.Entry<String, String> link : members.entrySet()) {
            sink.accept(link.getKey(), link.getValue());
          }
        },
        home);
  }

  /** The copy that was made last. */
  public static Optional<Path> newest(Home home) throws IOException {
    return home.folders().list(folder(home), COPIES).stream()
        .max(Comparator.comparingLong(FileStatus::getModificationTime))
        .map(FileStatus::getPath);
  }

  /** Applies a copy to the inputs that are found, and the jobs that are made, from now on. */
  public static void use(Configuration conf, Path copy) {
    conf.set(PATH, copy.toUri().toASCIIString());
  }

  /** The copy that applies to a kind of input. A users file holds facts, and no actions. */
  public static Optional<Path> inUse(Configuration conf, InputKind kind) {
    return Optional.ofNullable(conf.get(PATH))
        .filter(path -> kind != InputKind.USERS && kind.fields().contains(Field.USER))
        .map(path -> new Path(URI.create(path)));
  }

  /** Loads the copy that applies to a kind of input, once for a JVM's tasks. */
  public static Optional<AliasFile> of(JobContext job, InputKind kind) throws IOException {
    Optional<Path> copy = inUse(job.getConfiguration(), kind);
    if (copy.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        SharedLoads.get(
            job,
            AliasFile.class,
            () -> {
              AliasFile file = new AliasFile();
              IdFiles.forEach(new Folders(job.getConfiguration()), copy.get(), file::add);
              return file;
            }));
  }

  private void add(byte[] line, int from, int length) {
    int tab = from;
    while (line[tab] != '\t') {
      tab++;
    }
    int alias = aliases.add(line, from, tab - from);
    if (alias == memberOf.length) {
      memberOf = Arrays.copyOf(memberOf, 2 * alias);
    }
    memberOf[alias] = members.add(line, tab + 1, from + length - tab - 1);
  }

  /** Gives a row of an alias to its member. */
  public void resolve(Row row) {
    int alias =
        row.has(Field.USER)
            ? aliases.indexOf(row.bytes(Field.USER), row.offset(Field.USER), row.length(Field.USER))
            : -1;
    if (alias >= 0) {
      int member = memberOf[alias];
      row.replaceUser(members.bytes(), members.offset(member), members.length(member));
    }
  }
}
