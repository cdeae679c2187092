package dev.portrait.ingest;

/** The input cannot be used as it is. The message names the cause and what would settle it. */
public sealed class InputException extends RuntimeException permits NoRowsException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
