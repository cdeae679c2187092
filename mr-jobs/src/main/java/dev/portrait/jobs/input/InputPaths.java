package dev.portrait.jobs.input;

import com.google.re2j.PatternSyntaxException;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** Turns what a user typed into files: paths, folders, globs, and comma-separated lists of them. */
final class InputPaths {
  private static final Pattern IN_ARCHIVE = Pattern.compile("(?i)(.+?\\.zip)!?/(.+)");

  /** A file, and the patterns of the members that are meant if it is a zip archive. */
  record Found(FileStatus file, List<String> members) {
    boolean wants(String member) {
      return members.stream()
          .anyMatch(
              glob ->
                  member.equals(glob)
                      || new GlobPattern(glob).matches(member)
                      || member.startsWith(glob + "/"));
    }
  }

  private final Folders folders;
  private final ManagedTables tables;
  private final Map<Path, Found> inOrder = new LinkedHashMap<>();

  private final boolean mayBeGone;

  private InputPaths(Folders folders, boolean mayBeGone) {
    this.mayBeGone = mayBeGone;
    this.folders = folders;
    this.tables = new ManagedTables(folders);
  }

  /** Each file once, in the order of the arguments and then by name. */
  static List<Found> expand(Folders folders, List<String> arguments) throws IOException {
    InputPaths paths = new InputPaths(folders, false);
    for (String argument : arguments) {
      paths.addArgument(argument);
    }
    if (paths.inOrder.isEmpty()) {
      throw new InputException(
          String.join(", ", arguments)
              + ": no data files there (names that start with _ or . are skipped)");
    }
    return List.copyOf(paths.inOrder.values());
  }

  static boolean findsAny(Folders folders, String argument) throws IOException {
    InputPaths paths = new InputPaths(folders, true);
    paths.addArgument(argument);
    return !paths.inOrder.isEmpty();
  }

  private void addArgument(String argument) throws IOException {
    if (argument.isBlank()) {
      throw new InputException("an input path is empty");
    }
    // A name that exists is taken literally, whatever commas or brackets it holds.
    Path path = folders.resolve(argument);
    FileSystem fs = folders.fs(path);
    List<String> listed = splitOutsideBraces(argument);
    if (listed.stream().skip(1).noneMatch(part -> part.contains("://")) && fs.exists(path)) {
      add(fs.getFileStatus(path));
    } else if (listed.size() > 1) {
      for (String part : listed) {
        addArgument(part);
      }
    } else if (!addFromArchive(argument)) {
      addGlob(argument, path);
    }
  }

  /** Takes a path that goes on inside a zip archive, such as {@code export.zip/orders*.csv}. */
  private boolean addFromArchive(String argument) throws IOException {
    Matcher parts = IN_ARCHIVE.matcher(argument);
    Path archive = parts.matches() ? folders.resolve(parts.group(1)) : null;
    if (archive == null || !folders.exists(archive)) {
      return false;
    }
    FileStatus file = folders.fs(archive).getFileStatus(archive);
    if (file.isFile()) {
      try {
        GlobPattern unused = new GlobPattern(parts.group(2));
        addMembers(file, parts.group(2));
      } catch (PatternSyntaxException e) {
        throw unusable(argument, e);
      }
    }
    return file.isFile();
  }

  private static InputException unusable(String pattern, PatternSyntaxException cause) {
    return new InputException(
        pattern + ": no such file, and not a usable pattern (" + cause.getDescription() + ")",
        cause);
  }

  private void addGlob(String argument, Path pattern) throws IOException {
    List<FileStatus> matches = new ArrayList<>();
    try {
      for (String plain : GlobExpander.expand(pattern.toUri().getPath())) {
        matches.addAll(matching(new Path(pattern, "/"), plain));
      }
    } catch (PatternSyntaxException e) {
      throw unusable(argument, e);
    }
    if (matches.isEmpty() && !mayBeGone) {
      throw new InputException(Folders.display(pattern) + ": no such file or folder");
    }
    for (FileStatus match : matches) {
      add(match);
    }
  }

  /** Hadoop's own globbing fails in a folder where any name has a colon, as times of day do. */
  private List<FileStatus> matching(Path root, String pattern) throws IOException {
    List<FileStatus> level = List.of(folders.fs(root).getFileStatus(root));
    for (String name : pattern.substring(1).split("/")) {
      List<FileStatus> next = new ArrayList<>();
      for (FileStatus folder : level) {
        Path literal = new Path(folder.getPath(), new Path(null, null, "./" + name));
        if (folder.isDirectory() && folders.exists(literal)) {
          next.add(folders.fs(literal).getFileStatus(literal));
        } else if (folder.isDirectory() && name.matches(".*[*?\\[{].*")) {
          GlobPattern glob = new GlobPattern(name);
          folders.list(folder.getPath(), "").stream()
              .filter(entry -> !isHidden(entry) && glob.matches(entry.getPath().getName()))
              .forEach(next::add);
        }
      }
      level = next;
    }
    return level;
  }

  private void add(FileStatus entry) throws IOException {
    if (entry.isDirectory()) {
      for (FileStatus child : folders.list(entry.getPath(), "")) {
        if (!isHidden(child)) {
          add(child);
        }
      }
      return;
    }
    if (!tables.isCurrent(entry.getPath())) {
      return;
    }
    if (Folders.isLocal(entry.getPath())) {
      java.nio.file.Path local = java.nio.file.Path.of(entry.getPath().toUri().getPath());
      if (!Files.isRegularFile(local)) {
        throw new InputException(
            local + ": a pipe or device cannot be read in splits; save it to a file first");
      }
      if (!Files.isReadable(local)) {
        throw new InputException(local + ": no permission to read it");
      }
    }
    addMembers(entry, "*");
  }

  private void addMembers(FileStatus file, String glob) {
    inOrder
        .computeIfAbsent(file.getPath(), path -> new Found(file, new ArrayList<>()))
        .members()
        .add(glob);
  }

  static boolean isHidden(FileStatus entry) {
    return entry.getPath().getName().matches("[_.].*");
  }

  private static List<String> splitOutsideBraces(String text) {
    return List.of(text.split(",(?![^{]*})"));
  }
}
