package dev.portrait.jobs.run.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * The backups that a home has made or been restored from. A user who is forgotten later is noted
 * beside each, in the folder {@code BACKUP.forgotten}, so that a restore leaves them out even when
 * the home and HBase are both lost.
 */
public record BackupRegistry(Folders folders, Path home) {
  public static final Pattern DIGEST = Pattern.compile("[0-9a-f]{64}");

  /** The folder of the users who were forgotten after this backup. */
  public static Path forgottenSince(Path backup) {
    return backup.suffix(".forgotten");
  }

  /** The digests for which a folder has a file. */
  public static Set<String> digestsIn(Folders folders, Path folder) throws IOException {
    return folders.list(folder, "").stream()
        .map(file -> file.getPath().getName())
        .filter(DIGEST.asMatchPredicate())
        .collect(Collectors.toSet());
  }

  public void add(Path backup) throws IOException {
    String uri = backup.toUri().toASCIIString();
    folders.replace(
        new Path(folder(), ForgottenUsers.digest(uri)), out -> out.write(uri.getBytes(UTF_8)));
  }

  /** Drops the backups that were deleted; not those whose whole disk or folder is away. */
  public void prune() throws IOException {
    forEach(
        (entry, backup) -> {
          if (!folders.exists(backup) && !folders.list(backup.getParent(), "").isEmpty()) {
            folders.delete(entry);
          }
        });
  }

  /** A backup that is out of reach must not keep the user from being forgotten here. */
  public void forget(String digest) throws IOException {
    forEach(
        (entry, backup) -> {
          if (folders.exists(backup)) {
            folders.create(new Path(forgottenSince(backup), digest)).close();
          }
        });
  }

  private interface Step {
    void apply(Path entry, Path backup) throws IOException;
  }

  private void forEach(Step step) throws IOException {
    for (String name : digestsIn(folders, folder())) {
      Path entry = new Path(folder(), name);
      try {
        step.apply(entry, new Path(URI.create(new String(folders.read(entry), UTF_8))));
      } catch (IOException | IllegalArgumentException e) {
        System.getLogger(BackupRegistry.class.getName())
            .log(
                System.Logger.Level.WARNING,
                "the backup named in " + entry + " cannot be reached or written to: " + e);
      }
    }
  }

  private Path folder() {
    return new Path(home, "known-backups");
  }
}
