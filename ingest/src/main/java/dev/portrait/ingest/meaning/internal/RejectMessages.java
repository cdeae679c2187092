package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.ingest.value.Texts;

/** Puts a value's problem in words, with the setting that settles it. */
public final class RejectMessages {
  private RejectMessages() {}

  public static String of(InputKind kind, String what, String value, Problem problem) {
    String cause =
        switch (problem) {
          case NOT_A_TIME -> "is not a time";
          case DAY_OR_MONTH ->
              "does not show which is the day and which the month; set "
                  + kind.setting(ReadSettings.DATE_ORDER)
                  + " to dmy, mdy or ymd";
          case NO_YEAR -> "has no year; set " + kind.setting(ReadSettings.YEAR);
          case NOT_A_NUMBER -> "is not a number";
          case POINT_OR_COMMA ->
              "may have a decimal mark or a thousands separator; set "
                  + kind.setting(ReadSettings.DECIMAL)
                  + " to point or comma";
          case LOST_DIGITS ->
              "has lost its digits in a spreadsheet, which would merge different values;"
                  + " export the column as text";
          case LOST_CHARACTERS -> "has lost characters to a wrong encoding";
          case CONTROL_CHARACTER -> "holds a control character";
          case TOO_LONG -> "is longer than " + Ids.MAX_BYTES + " bytes";
          case NONE -> throw new IllegalArgumentException("no problem with " + value);
        };
    return what + " " + Texts.quote(value) + " " + cause;
  }
}
