package dev.portrait.ingest.value;

/** Why a cell has no value. */
public enum Problem {
  NONE,
  NOT_A_TIME,
  DAY_OR_MONTH,
  NO_YEAR,
  NOT_A_NUMBER,
  POINT_OR_COMMA,
  LOST_DIGITS,
  LOST_CHARACTERS,
  CONTROL_CHARACTER,
  TOO_LONG
}
