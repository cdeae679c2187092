package dev.portrait.jobs.source.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.jobs.describe.InputStats;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.Home;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads sources to their end, and saves each with the mapping by which it was read. */
public final class SourceAdder {
  /** Counts what some files hold. */
  public interface Counter {
    InputStats count(InputFiles files) throws IOException;
  }

  private final Sources sources;
  private final Home home;
  private final Settings settings;

  public SourceAdder(Sources sources, Home home, Settings settings) {
    this.sources = sources;
    this.home = home;
    this.settings = settings;
  }

  /**
   * Saves what is new among the paths, and the present columns of what is not.
   *
   * @throws InputException if a source cannot be read; a new one is saved with a mapping to edit
   */
  public InputStats add(InputKind kind, List<String> paths, Counter counter) throws IOException {
    if (paths.stream().anyMatch(path -> path.startsWith("hbase:"))) {
      throw new InputException("an HBase table cannot be saved; give it to `portrait run`");
    }
    List<SavedSource> found = new ArrayList<>();
    List<InputFiles.Entry> all = new ArrayList<>();
    SortedMap<String, String> reading = new TreeMap<>();
    for (SavedSource source : sources.sourcesOf(kind, sources.absolute(paths))) {
      try {
        InputFiles files = sources.read(source, false);
        found.add(described(source, files));
        all.addAll(files.files());
        reading.putAll(files.readSettings());
      } catch (NoRowsException e) {
        throw e;
      } catch (InputException e) {
        Optional<InputFiles> draft =
            source.mapping().isEmpty() ? sources.draft(source) : Optional.empty();
        throw draft.isEmpty() ? e : toEdit(List.of(undecided(described(source, draft.get()))), e);
      }
    }
    InputStats stats;
    try {
      stats = counter.count(new InputFiles(kind, all, reading));
    } catch (InputException e) {
      throw toEdit(found, e);
    }
    save(found);
    return stats;
  }

  /** With the proposal in comments, so that a run asks again until the user has answered. */
  private static SavedSource undecided(SavedSource draft) {
    List<String> proposed = draft.mapping().lines().toList();
    StringBuilder mapping =
        new StringBuilder(
            "fields:\n  # Take the # off a line to decide it, and put a column in place of none.\n");
    for (Field field : draft.input().allFields()) {
      String start = "  " + field.key() + ": ";
      String line =
          proposed.stream()
              .filter(found -> found.startsWith(start))
              .findAny()
              .orElse(start + Mapping.NO_COLUMN);
      mapping.append("  # ").append(line.strip()).append('\n');
    }
    mapping.append(draft.columns().isEmpty() ? "# lines: items\n" : "");
    mapping.append(
        switch (draft.input()) {
          case ORDERS -> "# statuses: {WORD: void}\n";
          case BEHAVIOR -> "# actions: {WORD: pv}\n# flags: {COLUMN: buy}\n";
          default -> "";
        });
    return new SavedSource(
        draft.input(),
        draft.paths(),
        draft.query(),
        draft.passwordFile(),
        draft.columns(),
        mapping + "guess: true");
  }

  private InputException toEdit(List<SavedSource> drafts, InputException cause) throws IOException {
    save(drafts);
    return new InputException(
        cause.getMessage()
            + "\nThe source is saved in "
            + new SourcesFile(home).name()
            + ". Say that in its mapping and run `portrait add`, or repeat this command with the setting.",
        cause);
  }

  private void save(List<SavedSource> found) throws IOException {
    for (SavedSource source : found) {
      new SourcesFile(home).save(source);
    }
  }

  private SavedSource described(SavedSource source, InputFiles files) {
    List<FileFormat> formats = files.files().stream().map(InputFiles.Entry::format).toList();
    String prefix = "portrait." + source.input().key() + ".";
    boolean told =
        settings.given().keySet().stream()
            .anyMatch(key -> key.startsWith(prefix) && !key.matches(".*\\.(query|password-file)"));
    // What the user has written stays as it is, with its comments.
    String mapping =
        source.mapping().isEmpty() || told ? proposal(formats, source) : source.mapping();
    String password =
        source.passwordFile().isEmpty()
            ? ""
            : java.nio.file.Path.of(source.passwordFile()).toAbsolutePath().toString();
    List<List<String>> layouts = formats.stream().map(FileFormat::columnNames).distinct().toList();
    return new SavedSource(
        source.input(),
        source.paths(),
        source.query(),
        password,
        layouts.equals(List.of(List.of())) ? List.of() : layouts,
        mapping);
  }

  /** What all files agree on; nothing if their fields differ, so that each is read by its names. */
  private String proposal(List<FileFormat> formats, SavedSource source) {
    List<List<String>> proposals =
        formats.stream().map(format -> format.mapping().lines().toList()).distinct().toList();
    if (proposals.stream()
            .map(
                lines ->
                    lines.stream().filter(line -> line.startsWith(" ")).collect(Collectors.toSet()))
            .distinct()
            .count()
        > 1) {
      return source.mapping();
    }
    List<String> lines =
        new ArrayList<>(proposals.stream().flatMap(List::stream).distinct().toList());
    // One file may show the order of its dates where another does not. Where they differ, each
    // decides.
    Map<String, Long> keys =
        lines.stream().collect(Collectors.groupingBy(SourceAdder::key, Collectors.counting()));
    lines.removeIf(
        line ->
            keys.getOrDefault(key(line), 0L) > 1
                || (key(line).equals("time-numbers")
                    && !proposals.stream().allMatch(all -> all.contains(line))));
    if (source.isDatabase()) {
      lines.removeIf(line -> line.matches("(separator|encoding|header): .*"));
    }
    for (String key : List.of("amounts", "discounts")) {
      String value =
          settings
              .given()
              .getOrDefault("portrait." + source.input().key() + "." + key, "auto")
              .strip();
      if (!value.equalsIgnoreCase("auto")) {
        lines.removeIf(line -> key(line).equals(key));
        lines.add(key + ": " + value);
      }
    }
    return String.join("\n", lines);
  }

  private static String key(String line) {
    return line.substring(0, line.indexOf(':'));
  }
}
