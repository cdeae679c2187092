package dev.portrait.jobs.input;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.SmallFile;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.internal.AliasFile;
import dev.portrait.jobs.input.internal.HadoopSource;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The files of one input, each with its detected format. */
public record InputFiles(
    InputKind kind, List<Entry> files, SortedMap<String, String> readSettings) {
  /** A file that has rows. Those in a zip archive each have the archive for their source. */
  public record Entry(Path path, long modified, ByteSource source, FileFormat format) {}

  /**
   * Finds and examines the files.
   *
   * @throws InputException if one is missing or unusable, or none has a row
   */
  public static InputFiles find(
      Folders folders, Settings settings, InputKind kind, List<String> arguments)
      throws IOException {
    return find(
        folders, settings, mapped(folders, settings, settings.readOptions(kind)), arguments);
  }

  /** The options with the mapping that a setting names, on any file system. */
  public static ReadOptions mapped(Folders folders, Settings settings, ReadOptions options)
      throws IOException {
    String named =
        settings.given().getOrDefault("portrait." + options.kind().key() + ".mapping", "").strip();
    Path file = named.isEmpty() ? null : folders.resolve(named);
    if (file == null || !folders.exists(file) || !folders.fs(file).getFileStatus(file).isFile()) {
      return options;
    }
    return options.withMapping(
        Folders.display(file), SmallFile.text(Folders.display(file), folders.read(file)));
  }

  /** The same with options that may differ from the settings'. */
  public static InputFiles find(
      Folders folders, Settings settings, ReadOptions options, List<String> arguments)
      throws IOException {
    InputKind kind = options.kind();
    List<Entry> files = new ArrayList<>();
    NoRowsException empty = null;
    for (InputPaths.Found found : InputPaths.expand(folders, arguments)) {
      FileStatus file = found.file();
      ByteSource source = new HadoopSource(folders, file.getPath(), file.getLen());
      try {
        for (FileFormat format : FileFormat.detectAll(source, options, found::wants)) {
          files.add(new Entry(file.getPath(), file.getModificationTime(), source, format));
        }
      } catch (NoRowsException e) {
        // Jobs that write many part files often leave some of them empty.
        empty = empty == null ? e : empty;
      }
    }
    if (files.isEmpty()) {
      throw requireNonNull(empty);
    }
    return of(folders, settings, kind, files);
  }

  /** Whether a path, as a user types it, stands for any file. */
  public static boolean anyAt(Folders folders, String argument) throws IOException {
    return InputPaths.findsAny(folders, argument);
  }

  /** Files that have been examined, as an input of the current command. */
  public static InputFiles of(
      Folders folders, Settings settings, InputKind kind, List<Entry> files) {
    SortedMap<String, String> reading = readSettings(settings, kind);
    AliasFile.inUse(folders.conf(), kind)
        .ifPresent(copy -> reading.put(AliasFile.RECIPE, copy.getName()));
    AliasFile.productsInUse(folders.conf(), kind)
        .ifPresent(copy -> reading.put(AliasFile.PRODUCTS_RECIPE, copy.getName()));
    return new InputFiles(kind, files, reading);
  }

  /** The given settings that decide how this kind of input is read. */
  static SortedMap<String, String> readSettings(Settings settings, InputKind kind) {
    SortedMap<String, String> readSettings = new TreeMap<>(settings.given());
    readSettings
        .keySet()
        .removeIf(
            key ->
                !key.startsWith("portrait." + kind.key() + ".")
                    && !key.startsWith("portrait.time."));
    return readSettings;
  }

  /** The same files, read with their anonymous rows: those have no {@link Field#USER}. */
  public InputFiles withAnonymous() {
    List<Entry> all =
        files.stream()
            .map(
                file ->
                    new Entry(file.path, file.modified, file.source, file.format.withAnonymous()))
            .toList();
    return new InputFiles(kind, all, readSettings);
  }

  /** Whether the rows of all files come from the home, where {@code update} has kept them. */
  public boolean isKept() {
    return files.stream().allMatch(file -> file.source() instanceof KeptFile);
  }

  /** Whether any file has this field. */
  public boolean has(Field field) {
    return files.stream().anyMatch(file -> file.format().has(field));
  }

  /** Roughly the size that the rows have as text. */
  public long textBytes() {
    return files.stream().mapToLong(file -> file.format().textBytes(file.source())).sum();
  }

  /** What the user should know about how the files were understood, each remark once. */
  public List<String> notes() {
    Map<String, String> byRemark = new LinkedHashMap<>();
    for (Entry file : files) {
      file.format()
          .notes()
          .forEach(note -> byRemark.putIfAbsent(note.replace(file.source().name(), ""), note));
    }
    return List.copyOf(byRemark.values());
  }

  /** Changes when a file is added, removed or rewritten, or would be read differently. */
  public SortedMap<String, String> recipe() {
    SortedMap<String, String> recipe = new TreeMap<>(readSettings);
    for (Entry file : files) {
      recipe.put(
          kind.key() + " " + file.format().nameIn(file.source()),
          file.source().length() + " bytes, modified " + Instant.ofEpochMilli(file.modified()));
      if (file.format().describe().containsKey("mapping")) {
        recipe.put(
            "mapping of " + file.format().nameIn(file.source()),
            Hashing.murmur3_128().hashUnencodedChars(file.format().mapping()).toString());
      }
    }
    return recipe;
  }
}
