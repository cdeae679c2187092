package dev.portrait.jobs.update.internal;

import com.google.common.hash.Hashing;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.input.internal.KeptFile;
import dev.portrait.jobs.run.Home;
import dev.portrait.jobs.run.Json;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The folder {@code HOME/kept/INPUT}: segments of parsed rows, and the manifest that says which of
 * their rows count. A segment never changes, and the manifest is replaced in one step, so a kill
 * leaves the store as it was before the night or as it is after it.
 */
record RowStore(Home home, InputKind kind) {
  Path path() {
    return new Path(home.path(), "kept/" + kind.key());
  }

  private Path manifest() {
    return new Path(path(), "manifest.json");
  }

  Manifest read() throws IOException {
    Folders folders = home.folders();
    if (!folders.exists(manifest())) {
      return Manifest.EMPTY;
    }
    Manifest manifest = Json.read(folders, manifest(), Manifest.class);
    for (String segment : manifest.segments().keySet()) {
      if (folders.parts(new Path(path(), segment)).size() != parts(segment)) {
        throw new IOException(
            Folders.display(new Path(path(), segment))
                + " has lost files; put back a copy of "
                + Folders.display(path())
                + ", or delete that folder to start again from the files that the sources still have");
      }
    }
    return manifest;
  }

  /** A name that was never used, and that tells how many parts the segment has. */
  static String newSegment(int parts) {
    return "segment-" + UUID.randomUUID() + "-" + parts;
  }

  private static int parts(String segment) {
    return Integer.parseInt(segment.substring(segment.lastIndexOf('-') + 1));
  }

  void add(Path written, String segment) throws IOException {
    home.folders().fs(path()).mkdirs(path());
    home.folders().move(written, new Path(path(), segment));
  }

  /** Makes the manifest the current one, and deletes the segments that it does not name. */
  void commit(Manifest manifest) throws IOException {
    Json.write(home.folders(), manifest(), manifest);
    for (FileStatus folder : home.folders().list(path(), "segment-")) {
      if (!manifest.segments().containsKey(folder.getPath().getName())) {
        home.folders().delete(folder.getPath());
      }
    }
  }

  InputFiles.Entry entry(KeptFile file) {
    return new InputFiles.Entry(
        new Path(path(), file.segment()), 0, file, FileFormat.decode(file.format()));
  }

  /** All that is kept, as a run's input. */
  InputFiles files(Settings settings) throws IOException {
    List<KeptFile> kept = read().files().stream().filter(file -> !file.days().isEmpty()).toList();
    if (kept.isEmpty()) {
      throw new NoRowsException(
          "no rows of --" + kind.key() + " are kept; see " + Keys.KEEP_DAYS.key());
    }
    InputFiles files =
        InputFiles.of(home.folders(), settings, kind, kept.stream().map(this::entry).toList());
    files.readSettings().put("kept rows", digest(Json.line(kept)));
    return files;
  }

  static String digest(String text) {
    return Hashing.murmur3_128().hashUnencodedChars(text).toString();
  }
}
