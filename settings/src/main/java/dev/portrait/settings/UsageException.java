package dev.portrait.settings;

/** A command or setting is wrong. The message is one line that says what would be right. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }
}
