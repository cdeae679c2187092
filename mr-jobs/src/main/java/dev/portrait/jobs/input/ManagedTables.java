package dev.portrait.jobs.input;

import dev.portrait.ingest.InputException;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the files of Delta, Iceberg, Hudi and transactional Hive tables. Their folders keep
 * rows that were deleted or replaced, so they cannot be read like any other.
 */
final class ManagedTables {
  private static final Pattern DATA_FILE = Pattern.compile(".*\\.(parquet|orc|avro)");
  private static final Pattern HIVE_FOLDER =
      Pattern.compile("(base|(delete_)?delta_\\d{7,})_(\\d{7,})(_v?\\d+)*");

  private final Folders folders;
  private final boolean recognised;
  private final Map<Path, Predicate<Path>> byFolder = new HashMap<>();

  ManagedTables(Folders folders) {
    this.folders = folders;
    this.recognised = new Settings(folders.conf()).get(Keys.TABLE_LOGS);
  }

  /**
   * False for a file that its table has removed.
   *
   * @throws InputException if it is in a table, and that cannot be told
   */
  boolean isCurrent(Path file) throws IOException {
    if (!recognised) {
      return true;
    }
    if (isOfHiveTransaction(file) && !isCompacted(file.getParent())) {
      throw refusal(file, "the file is one of Hive's transactions, which others may have undone");
    }
    return !DATA_FILE.matcher(file.getName()).matches() || ruleOf(file.getParent()).test(file);
  }

  static InputException refusal(Path file, String reason) {
    return new InputException(
        Folders.display(file)
            + ": "
            + reason
            + "; export the table's current rows to a plain folder, and read that; or, if rows were only ever added, set "
            + Keys.TABLE_LOGS.key()
            + "=false");
  }

  // Hive pads its numbers to seven digits. Eight may be the dates of someone's daily export.
  private static boolean isOfHiveTransaction(Path file) {
    String folder = file.getParent().getName();
    return HIVE_FOLDER.matcher(folder).matches()
        && (folder.matches("\\D+\\d{7}(_.*)?") || file.getName().startsWith("bucket_"));
  }

  /** A major compaction leaves one base, which has the current rows and no others. */
  private boolean isCompacted(Path folder) throws IOException {
    return folder.getName().startsWith("base_")
        && folders.list(folder.getParent(), "").stream()
            .allMatch(entry -> entry.getPath().equals(folder) || InputPaths.isHidden(entry));
  }

  /** A path may name one partition, so the table is looked for in all folders above it. */
  private Predicate<Path> ruleOf(@Nullable Path folder) throws IOException {
    if (folder == null) {
      return file -> true;
    }
    Predicate<Path> rule = byFolder.get(folder);
    if (rule != null) {
      return rule;
    }
    if (folders.exists(new Path(folder, DeltaLog.FOLDER))) {
      rule = new DeltaLog(folders, folder)::isCurrent;
    } else if (folders.exists(new Path(folder, ".hoodie"))) {
      rule = refusing("a Hudi");
    } else if (isIcebergData(folder)) {
      rule = refusing("an Iceberg");
    } else {
      rule = ruleOf(folder.getParent());
    }
    byFolder.put(folder, rule);
    return rule;
  }

  private boolean isIcebergData(Path folder) throws IOException {
    return folder.getName().equals("data")
        && folders.list(new Path(folder.getParent(), "metadata"), "").stream()
            .anyMatch(entry -> entry.getPath().getName().contains(".metadata.json"));
  }

  private static Predicate<Path> refusing(String kind) {
    return file -> {
      throw refusal(file, "the file is in " + kind + " table, whose folders keep outdated rows");
    };
  }
}
