package dev.portrait.jobs.run;

import com.google.common.collect.Lists;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.internal.BackupRegistry;
import dev.portrait.jobs.run.internal.DamagedFileException;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The folder that holds all runs. */
public final class Home {
  /** Ids of runs on made-up data start with this. Publishing real data removes theirs. */
  public static final String DEMO_PREFIX = "demo-";

  private static final Pattern RUN_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.@-]{0,199}");
  private static final DateTimeFormatter NEW_ID =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Folders folders;
  private final Path path;

  public Home(Folders folders, Path path) {
    this.folders = folders;
    this.path = path;
  }

  /** The folder with a file for each forgotten user, named by their digest. */
  public static Path forgotten(Path home) {
    return new Path(home, "forgotten");
  }

  public Path path() {
    return path;
  }

  public Folders folders() {
    return folders;
  }

  /** A run's folder, with the reason if its report or a stage's record cannot be read. */
  private record Entry(RunFolder run, long createdMillis, @Nullable String damage) {}

  /** Oldest first. */
  private List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (FileStatus folder : folders.list(new Path(path, "runs"), "")) {
      RunFolder run = new RunFolder(folders, folder.getPath());
      if (folder.isDirectory() && folders.exists(new Path(run.path(), RunFolder.REPORT))) {
        try {
          var unused = run.finished();
          entries.add(new Entry(run, Instant.parse(run.report().created()).toEpochMilli(), null));
        } catch (DamagedFileException e) {
          entries.add(new Entry(run, folder.getModificationTime(), e.getMessage()));
        }
      }
    }
    entries.sort(
        Comparator.comparingLong(Entry::createdMillis).thenComparing(entry -> entry.run.id()));
    return entries;
  }

  /** All runs that are not {@link #damagedRuns damaged}, oldest first. */
  public List<RunFolder> runs() throws IOException {
    return entries().stream().filter(entry -> entry.damage == null).map(Entry::run).toList();
  }

  /** A line for each run that cannot be read, and so can be neither resumed nor published. */
  public List<String> damagedRuns() throws IOException {
    return entries().stream()
        .filter(entry -> entry.damage != null)
        .map(entry -> "run " + entry.run.id() + " cannot be used, since " + entry.damage)
        .toList();
  }

  public Optional<RunFolder> latest() throws IOException {
    return runs().stream().reduce((older, newer) -> newer);
  }

  public Optional<RunFolder> find(String id) throws IOException {
    RunFolder run = folder(id);
    return folders.exists(new Path(run.path(), RunFolder.REPORT))
        ? Optional.of(run)
        : Optional.empty();
  }

  /** The run with this id, or the latest one; it must exist. */
  public RunFolder require(Optional<String> id) throws IOException {
    return (id.isPresent() ? find(id.get()) : latest())
        .orElseThrow(
            () ->
                new UsageException(
                    "there is no run "
                        + id.map(name -> name + " ").orElse("")
                        + "in "
                        + Folders.display(path)
                        + (id.isPresent()
                            ? "; `portrait runs` lists them"
                            : "; start one with `portrait run`, or name another --home")));
  }

  RunFolder create(String id) throws IOException {
    RunFolder run = folder(id);
    folders.delete(run.path());
    run.create();
    return run;
  }

  /** An unused run id: a prefix and the time in UTC. */
  public String newId(String prefix) throws IOException {
    String base = prefix + NEW_ID.format(Instant.now());
    String id = base;
    for (int n = 2; folders.exists(folder(id).path()); n++) {
      id = base + "-" + n;
    }
    return id;
  }

  /**
   * Deletes all but the newest {@code keep} published and unfinished runs, and those in use. A
   * damaged run counts as unfinished.
   */
  public void prune(int keep, Set<String> inUse) throws IOException {

    int published = 0;
    int unfinished = 0;
    Path trash = new Path(path, "trash");
    folders.delete(trash);
    for (Entry entry : Lists.reverse(entries())) {
      RunFolder run = entry.run;
      int place = entry.damage == null && run.isPublished() ? ++published : ++unfinished;
      if (place > keep && !inUse.contains(run.id())) {
        // Moved first, so that a kill cannot leave half a run that looks whole.
        folders.move(run.path(), trash);
        folders.delete(trash);
      }
    }
  }

  /** Makes later runs, and restores of the home's backups, leave out the user with this digest. */
  public void forget(String digest) throws IOException {
    folders.create(new Path(forgotten(path), digest)).close();
    new BackupRegistry(folders, path).forget(digest);
  }

  private RunFolder folder(String id) {
    if (!RUN_ID.matcher(id).matches()) {
      throw new UsageException("'" + id + "' cannot be a run id; use letters, digits and _ . @ -");
    }
    return new RunFolder(folders, new Path(path, "runs/" + id));
  }
}
