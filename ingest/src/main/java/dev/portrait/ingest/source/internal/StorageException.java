package dev.portrait.ingest.source.internal;

import java.io.IOException;

/** The disk or the network failed, which says nothing about the file's content. */
public final class StorageException extends IOException {
  public StorageException(IOException cause) {
    super(cause.getMessage(), cause);
  }
}
