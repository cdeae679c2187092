package dev.portrait.jobs.source.internal;

import java.time.LocalDate;

/** The rows of a database whose time, in this column, is on a day or later. */
public record Since(String column, LocalDate day) {
  /** Is among the read settings of a copy that has only such rows. */
  public static final String KEY = "since";
}
