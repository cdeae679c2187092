package dev.portrait.oozie;

import java.io.IOException;

/** Oozie refused a request or could not be reached. The message is one line, fit for a user. */
public final class OozieException extends IOException {
  OozieException(String message, Throwable cause) {
    super(message, cause);
  }
}
