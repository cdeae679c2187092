package dev.portrait.ingest;

/** The file is empty or only a header, which is harmless in a part file among others. */
public final class NoRowsException extends InputException {
  public NoRowsException(String message) {
    super(message);
  }
}
