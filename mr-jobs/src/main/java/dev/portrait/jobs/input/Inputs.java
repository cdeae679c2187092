package dev.portrait.jobs.input;

import com.google.common.collect.Maps;
import dev.portrait.ingest.InputKind;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The inputs that a command was given. Files are found and examined when first asked for. */
public final class Inputs {
  /** Examines what an input's paths stand for. */
  public interface Finder {
    InputFiles find(InputKind kind, List<String> paths) throws IOException;
  }

  private final Folders folders;
  private final Settings settings;
  private final Map<InputKind, List<String>> paths;
  private final Optional<LocalDate> asOf;
  private final Finder finder;
  private final Map<InputKind, InputFiles> found = new EnumMap<>(InputKind.class);

  public Inputs(
      Folders folders,
      Settings settings,
      Map<InputKind, List<String>> paths,
      Optional<LocalDate> asOf) {
    this(
        folders,
        settings,
        paths,
        asOf,
        (kind, typed) -> InputFiles.find(folders, settings, kind, typed));
  }

  /** With paths that may be more than files, such as saved sources and databases. */
  public Inputs(
      Folders folders,
      Settings settings,
      Map<InputKind, List<String>> paths,
      Optional<LocalDate> asOf,
      Finder finder) {
    this.finder = finder;
    this.folders = folders;
    this.settings = settings;
    this.paths = paths;
    this.asOf = asOf;
  }

  public Folders folders() {
    return folders;
  }

  public Settings settings() {
    return settings;
  }

  /** The last day whose events count, if one was named. */
  public Optional<LocalDate> asOf() {
    return asOf;
  }

  /** What the user typed for this input; empty if it was not given. */
  public List<String> paths(InputKind kind) {
    return paths.getOrDefault(kind, List.of());
  }

  /** The HBase table that was given in place of this input's files, if one was. */
  public Optional<TableInput> table(InputKind kind) {
    return TableInput.named(kind, paths(kind));
  }

  /** The same without one kind of input, whether it was named or added. */
  public synchronized Inputs without(InputKind kind) {
    Inputs others =
        new Inputs(
            folders,
            settings,
            Map.copyOf(Maps.filterKeys(paths, other -> other != kind)),
            asOf,
            finder);
    others.found.putAll(found);
    others.found.remove(kind);
    return others;
  }

  /** The kinds that were named or added. */
  public synchronized Set<InputKind> kinds() {
    return Arrays.stream(InputKind.values())
        .filter(kind -> !paths(kind).isEmpty() || found.containsKey(kind))
        .collect(Collectors.toSet());
  }

  /** Adds files that have been examined with settings of their own. */
  synchronized void add(InputFiles more) throws IOException {
    Optional<InputFiles> given = files(more.kind());
    List<InputFiles.Entry> all =
        Stream.concat(given.stream(), Stream.of(more))
            .flatMap(input -> input.files().stream())
            .toList();
    found.put(more.kind(), new InputFiles(more.kind(), all, given.orElse(more).readSettings()));
  }

  /** Empty if the input was not given, or is a {@link #table}. */
  public synchronized Optional<InputFiles> files(InputKind kind) throws IOException {
    if (!paths(kind).isEmpty() && table(kind).isEmpty() && !found.containsKey(kind)) {
      found.put(kind, finder.find(kind, paths(kind)));
    }
    return Optional.ofNullable(found.get(kind));
  }
}
