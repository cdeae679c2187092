package dev.portrait.jobs.source.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.run.Home;
import dev.portrait.settings.Settings;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Turns the paths of one command into examined files. Those of a saved source are read with its
 * mapping. A database is copied into the home once, until this is closed.
 */
public final class Sources implements Closeable {
  /** A copy that is older was left by a command that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(2);

  private record Copy(Path file, Database.Rows rows) {}

  /** A copy under its database's name. */
  private record Named(String name, ByteSource copy) implements ByteSource {
    @Override
    public long length() {
      return copy.length();
    }

    @Override
    public InputStream open(long offset) throws IOException {
      return copy.open(offset);
    }
  }

  private final Home home;
  private final Folders folders;
  private final Settings settings;
  private final Progress progress;
  private final Path copies;
  private final Map<Database, Copy> copied = new HashMap<>();
  private final Map<String, Since> sinceByUrl = new HashMap<>();
  private boolean begun;

  public Sources(Home home, Settings settings, Progress progress) {
    this.home = home;
    this.folders = home.folders();
    this.settings = settings;
    this.progress = progress;
    this.copies = new Path(home.path(), "database-copies/" + UUID.randomUUID());
  }

  /** The paths of the saved sources, by input. */
  public Map<InputKind, List<String>> savedPaths() throws IOException {
    Map<InputKind, List<String>> paths = new EnumMap<>(InputKind.class);
    for (SavedSource source : new SourcesFile(home).sources()) {
      paths.computeIfAbsent(source.input(), first -> new ArrayList<>()).addAll(source.paths());
    }
    return paths;
  }

  /** A command's inputs. The catalogue's other ids for products apply to the rest. */
  public Inputs inputs(Map<InputKind, List<String>> paths, Optional<LocalDate> asOf)
      throws IOException {
    Inputs inputs = new Inputs(folders, settings, paths, asOf, this::find);
    try {
      Optional<InputFiles> catalogue =
          paths.size() > 1 ? inputs.files(InputKind.PRODUCTS) : Optional.empty();
      Map<String, String> aliases =
          catalogue.isPresent() ? ProductAliases.of(catalogue.get()) : Map.of();
      if (!aliases.isEmpty()) {
        AliasFile.useForProducts(
            sink -> {
              for (Map.Entry<String, String> alias : aliases.entrySet()) {
                sink.accept(alias.getKey(), alias.getValue());
              }
            },
            home);
      }
    } catch (NoRowsException reportedByTheRun) {
      return inputs;
    }
    return inputs;
  }

  /** The files that these paths stand for. */
  public InputFiles find(InputKind kind, List<String> paths) throws IOException {
    List<InputFiles> parts = new ArrayList<>();
    NoRowsException empty = null;
    for (SavedSource source : sourcesOf(kind, paths)) {
      try {
        parts.add(checked(source));
      } catch (NoRowsException e) {
        empty = e;
      }
    }
    if (parts.isEmpty()) {
      throw requireNonNull(empty);
    }
    SortedMap<String, String> reading = new TreeMap<>();
    Map<String, InputFiles.Entry> files = new LinkedHashMap<>();
    for (InputFiles part : parts) {
      reading.putAll(part.readSettings());
      part.files()
          .forEach(
              file ->
                  files.putIfAbsent(file.path() + " " + file.format().nameIn(file.source()), file));
    }
    return new InputFiles(kind, List.copyOf(files.values()), reading);
  }

  public List<SavedSource> saved(InputKind kind) throws IOException {
    return sourcesOf(kind, savedPaths().getOrDefault(kind, List.of()));
  }

  /** Throws the reason if an input's saved sources lead to no file. */
  public void requireAny(InputKind kind) throws IOException {
    try {
      find(kind, savedPaths().getOrDefault(kind, List.of()));
    } catch (NoRowsException reportedByTheRun) {
      return;
    }
  }

  /** What messages call a source that is a database. */
  public String nameOf(SavedSource source) {
    return database(source).name();
  }

  /**
   * The files that a source has now, whichever of its paths are gone; or a database's newer rows.
   */
  public synchronized Optional<InputFiles> present(SavedSource source, Optional<Since> since)
      throws IOException {
    List<String> paths = new ArrayList<>();
    for (String path : source.paths()) {
      if (source.isDatabase() || InputFiles.anyAt(folders, path)) {
        paths.add(path);
      }
    }
    since.ifPresent(newer -> sinceByUrl.put(paths.get(0), newer));
    try {
      return paths.isEmpty()
          ? Optional.empty()
          : Optional.of(
              checked(
                  new SavedSource(
                      source.input(),
                      paths,
                      source.query(),
                      source.passwordFile(),
                      source.columns(),
                      source.mapping())));
    } catch (NoRowsException nothingNew) {
      return Optional.empty();
    } finally {
      sinceByUrl.clear();
    }
  }

  /** The saved sources among these paths, and unsaved ones for the others. */
  List<SavedSource> sourcesOf(InputKind kind, List<String> typed) throws IOException {
    Map<String, String> left = new LinkedHashMap<>();
    for (String path : typed) {
      left.put(absolute(path), path);
    }
    Set<String> all = Set.copyOf(left.keySet());
    List<SavedSource> sources = new ArrayList<>();
    for (SavedSource saved : new SourcesFile(home).sources()) {
      List<String> paths = absolute(saved.paths());
      if (saved.input() == kind && all.containsAll(paths)) {
        paths.forEach(left::remove);
        sources.add(
            new SavedSource(
                kind,
                saved.paths(),
                setting(kind, "query", saved.query()),
                setting(kind, "password-file", saved.passwordFile()),
                saved.columns(),
                saved.mapping()));
      }
    }
    Map<Boolean, List<String>> others =
        left.values().stream()
            .collect(Collectors.partitioningBy(path -> path.startsWith(Database.SCHEME)));
    Stream.concat(
            Stream.of(others.getOrDefault(false, List.of())),
            others.getOrDefault(true, List.of()).stream().map(List::of))
        .filter(paths -> !paths.isEmpty())
        .forEach(
            paths ->
                sources.add(
                    new SavedSource(
                        kind,
                        paths,
                        setting(kind, "query", ""),
                        setting(kind, "password-file", ""),
                        List.of(),
                        "")));
    return sources;
  }

  List<String> absolute(List<String> paths) throws IOException {
    List<String> all = new ArrayList<>();
    for (String path : paths) {
      all.add(absolute(path));
    }
    return all;
  }

  private String absolute(String path) throws IOException {
    if (path.isBlank() || path.startsWith(Database.SCHEME) || path.startsWith("hbase:")) {
      return path;
    }
    List<String> listed = List.of(path.split(",(?![^{]*})"));
    if (listed.size() > 1
        && (path.matches(".*,\\w+://.*") || !folders.exists(folders.resolve(path)))) {
      return String.join(",", absolute(listed));
    }
    Path resolved = folders.resolve(path);
    boolean plain = Folders.isLocal(resolved) && Folders.isLocal(folders.resolve("/"));
    return plain ? Folders.display(resolved) : resolved.toString();
  }

  private String setting(InputKind kind, String name, String otherwise) {
    return settings.given().getOrDefault("portrait." + kind.key() + "." + name, otherwise).strip();
  }

  private InputFiles checked(SavedSource source) throws IOException {
    InputFiles files;
    try {
      files = read(source, false);
    } catch (InputException e) {
      if (!source.columns().isEmpty()) {
        Optional<InputFiles> draft = draft(source);
        if (draft.isPresent()) {
          requireColumns(source, draft.get());
        }
      }
      throw e;
    }
    requireColumns(source, files);
    return files;
  }

  private void requireColumns(SavedSource source, InputFiles files) throws IOException {
    for (InputFiles.Entry file : files.files()) {
      Optional<String> change = source.change(file.format().columnNames());
      if (change.isPresent()) {
        throw new InputException(
            file.format().nameIn(file.source())
                + ": the columns have changed since the source was saved: "
                + change.get()
                + ". Check its mapping in "
                + new SourcesFile(home).name()
                + ", and then accept the change with `portrait add`");
      }
    }
  }

  /** The files as far as their columns can be told, whatever is lacking; empty if they cannot. */
  Optional<InputFiles> draft(SavedSource source) throws IOException {
    try {
      return source.isDatabase() && !copied.containsKey(database(source))
          ? Optional.empty()
          : Optional.of(read(source, true));
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  private synchronized Database database(SavedSource source) {
    String url = source.paths().get(0);
    return new Database(
        source.input(),
        url,
        source.query(),
        source.passwordFile(),
        Optional.ofNullable(sinceByUrl.get(url)));
  }

  InputFiles read(SavedSource source, boolean draft) throws IOException {
    InputKind kind = source.input();
    String prefix = "portrait." + kind.key() + ".";
    Map<String, String> given = new HashMap<>(settings.given());
    if (source.isDatabase()) {
      given.putAll(
          Map.of(
              prefix + "separator",
              "comma",
              prefix + "encoding",
              "UTF-8",
              prefix + "header",
              "true"));
    }
    if (draft) {
      given.put(Mapping.DRAFT, "true");
    }
    ReadOptions options = InputFiles.mapped(folders, settings, ReadOptions.of(kind, given));
    if (!source.mapping().isEmpty() && !given.containsKey(prefix + "mapping")) {
      options = options.withMapping(new SourcesFile(home).name(), source.mapping());
    }
    if (!source.isDatabase()) {
      return InputFiles.find(folders, settings, options, source.paths());
    }
    Database database = database(source);
    Copy copy = copy(database);
    InputFiles files;
    try {
      files = InputFiles.find(folders, settings, options, List.of(copy.file().toString()));
    } catch (InputException e) {
      String message =
          String.valueOf(e.getMessage()).replace(Folders.display(copy.file()), database.name());
      throw e instanceof NoRowsException
          ? new NoRowsException(message)
          : new InputException(message, e);
    }
    // Rows have no time of change, so a run is resumed on the same rows.
    files.readSettings().put("rows of " + database.name(), Long.toHexString(copy.rows().hash()));
    if (copy.rows().onlyNewer()) {
      files.readSettings().put(Since.KEY, database.since().toString());
    }
    InputFiles.Entry file = files.files().get(0);
    return new InputFiles(
        kind,
        List.of(
            new InputFiles.Entry(
                file.path(), 0, new Named(database.name(), file.source()), file.format())),
        files.readSettings());
  }

  private synchronized Copy copy(Database database) throws IOException {
    Copy copy = copied.get(database);
    if (copy == null) {
      for (FileStatus other : folders.list(copies.getParent(), "")) {
        if (AliasFile.age(other).compareTo(ABANDONED) > 0) {
          folders.delete(other.getPath());
        }
      }
      Path file = new Path(copies, database.kind().key() + "-" + copied.size() + ".csv");
      begun = true;
      try (OutputStream out = new BufferedOutputStream(folders.create(file), 1 << 16)) {
        copy =
            new Copy(
                file,
                progress.during("copy-" + database.kind().key(), bar -> database.copyTo(out)));
      }
      copied.put(database, copy);
    }
    return copy;
  }

  /** Deletes the copies of databases. */
  @Override
  public void close() throws IOException {
    if (begun) {
      folders.delete(copies);
    }
  }
}
