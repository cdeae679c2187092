package dev.portrait.ingest.value;

/** What stands before a number's fraction. */
public enum DecimalMark {
  /** Either, as long as a number can be read in only one way. */
  AUTO,
  POINT,
  COMMA
}
