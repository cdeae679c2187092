package dev.portrait.ingest.source.internal;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The file's content cannot be read on. The message says why, and does not name the file. */
public final class UnreadableException extends IOException {
  public UnreadableException(String message) {
    super(message);
  }

  private UnreadableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** That a file of this kind, such as "zip archive", is not whole. */
  public static UnreadableException damaged(String kind, @Nullable Throwable cause) {
    return new UnreadableException(
        "the " + kind + " is cut off or damaged; copy or export it again", cause);
  }

  /** What a library's failure means: damage, unless one of its causes says otherwise. */
  public static IOException explain(String kind, Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StorageException || cause instanceof UnreadableException) {
        return (IOException) cause;
      }
    }
    return damaged(kind, failure);
  }
}
