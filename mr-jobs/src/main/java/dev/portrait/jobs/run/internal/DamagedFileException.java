package dev.portrait.jobs.run.internal;

import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** A file of the home that is empty or cut short, as a power cut can leave it. */
public final class DamagedFileException extends IOException {
  public DamagedFileException(Path file, String reason) {
    super(Folders.display(file) + " is damaged: " + reason);
  }
}
