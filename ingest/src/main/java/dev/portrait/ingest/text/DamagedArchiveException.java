package dev.portrait.ingest.text;

import java.io.IOException;

/** The bytes were read, but they are not a whole archive. */
public final class DamagedArchiveException extends IOException {
  DamagedArchiveException(Compression compression, Throwable cause) {
    super(
        "the " + compression.key() + " archive is cut off or damaged; copy or export it again",
        cause);
  }
}
