package dev.portrait.jobs.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.demo.internal.DemoRows;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.cells.CellFiles;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.StageRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Tells the demo's runs from those on a shop's own data. The id alone cannot, since users name runs
 * as they like, and can run on the demo's files themselves.
 */
public final class DemoRuns {
  /** How the evaluation that the demo of 0.1.0 saved describes its data. */
  public static final String EVALUATED = "the demo's synthetic log, tested on its third week";

  private static final Pattern GENERATED_ID =
      Pattern.compile(Home.DEMO_PREFIX + "\\d{8}-\\d{6}(-\\d+)?");

  private final Home home;
  private final Map<String, Boolean> known = new HashMap<>();

  public DemoRuns(Home home) {
    this.home = home;
  }

  /** Where the demo writes its input files. */
  public static Path files(Home home) {
    return new Path(home.path(), "demo");
  }

  /** Whether an id has the form that the demo gives its runs. */
  public static boolean isNamedByDemo(String id) {
    return GENERATED_ID.matcher(id).matches();
  }

  /** Whether a file's name, as it is displayed, lies in that folder. */
  public static boolean isFile(Home home, String name) {
    return name.startsWith(Folders.display(files(home)) + "/");
  }

  /**
   * Whether the demo named the run, or it read only the demo's files; and in either case it has no
   * user but the demo's. A run that this home lacks is classified by its id.
   */
  public boolean contains(String id) throws IOException {
    Boolean demo = known.get(id);
    if (demo == null) {
      boolean named = isNamedByDemo(id);
      Optional<RunFolder> run = home.find(id);
      demo =
          run.isEmpty()
              ? named
              : (named || readsDemoFiles(run.get())) && hasOnlyDemoUsers(run.get());
      known.put(id, demo);
    }
    return demo;
  }

  /** Whether HBase still holds columns or live events of the demo. */
  public boolean isPublishedIn(Schema schema) throws IOException {
    for (String source : new PublishLog(schema).sources().values()) {
      if (contains(source)) {
        return true;
      }
    }
    return DemoRows.hasLiveEvents(schema);
  }

  private boolean readsDemoFiles(RunFolder run) throws IOException {
    String storedEvents = Folders.display(new Path(home.path(), "stored-events")) + "/";
    List<String> files =
        run.finished().stream()
            .flatMap(stage -> stage.recipe().keySet().stream())
            .filter(
                key ->
                    Arrays.stream(InputKind.values())
                        .anyMatch(kind -> key.startsWith(kind.key() + " ")))
            .map(key -> key.substring(key.indexOf(' ') + 1))
            .filter(file -> !file.startsWith(storedEvents))
            .toList();
    return !files.isEmpty() && files.stream().allMatch(file -> isFile(home, file));
  }

  private static boolean hasOnlyDemoUsers(RunFolder run) throws IOException {
    Folders folders = run.folders();
    for (StageRecord stage : run.finished()) {
      Path cells = CellFiles.folder(run.stage(stage.name()), TableKind.PROFILE);
      for (FileStatus keys : folders.list(cells, CellFiles.KEYS)) {
        try (BufferedReader users =
            new BufferedReader(new InputStreamReader(folders.open(keys.getPath()), UTF_8))) {
          if (!users.lines().allMatch(DemoRows::isUser)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
