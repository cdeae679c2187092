package dev.portrait.jobs.engine;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A job failed or cannot run. The message is one line with the cause. */
public final class JobFailedException extends IOException {
  public JobFailedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
