package dev.portrait.cli.doctor.internal;

import java.util.Locale;

/**
 * The outcome of one check.
 *
 * @param detail what was found; after a failure, also its remedy
 */
public record Finding(String check, Status status, String detail) {
  /** A check is skipped where its part is not configured, or what it needs has failed. */
  public enum Status {
    OK,
    SKIPPED,
    FAILED
  }

  public boolean failed() {
    return status == Status.FAILED;
  }

  @Override
  public String toString() {
    String word = failed() ? status.name() : status.name().toLowerCase(Locale.ROOT);
    return "%-7s  %-14s  %s".formatted(word, check, detail);
  }
}
