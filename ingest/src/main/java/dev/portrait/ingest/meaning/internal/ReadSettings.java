package dev.portrait.ingest.meaning.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.ReadSetting;
import dev.portrait.ingest.mapping.internal.MappingReader;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Declares every setting that the reader looks at. */
public final class ReadSettings {
  public static final String AUTO = "auto";
  public static final String COLUMNS = "columns";
  public static final String MAPPING = "mapping";
  public static final String ENCODING = "encoding";
  public static final String SEPARATOR = "separator";
  public static final String HEADER = "header";
  public static final String DATE_ORDER = "date-order";
  public static final String TIME_NUMBERS = "time-numbers";
  public static final String YEAR = "year";
  public static final String DECIMAL = "decimal";
  public static final String SHEET = "sheet";
  public static final String LIST = "list";
  public static final String GUESTS = "guests";
  public static final String ACTION = "portrait.behavior.action";
  static final String STATUSES = "portrait.orders.statuses";
  public static final String JOINED_BY = "portrait.products.joined-by";
  public static final String MAX_UNPACKED = "portrait.input.max-unpacked";
  public static final String BTAGS = "portrait.behavior.btags";
  static final String ZONE = "portrait.time.zone";
  public static final String EARLIEST = "portrait.time.earliest";
  public static final String LATEST = "portrait.time.latest";

  public static final List<ReadSetting> SHARED =
      List.of(
          new ReadSetting(
              ZONE,
              "UTC",
              "a zone such as Asia/Shanghai or +08:00",
              "The zone of times that name none, and of days and months."),
          new ReadSetting(
              EARLIEST,
              "1990-01-01",
              "a date, yyyy-MM-dd",
              "Times before this day (UTC) are absurd: kept and counted, but never taken for today."),
          new ReadSetting(
              LATEST,
              "2034-12-31",
              "a date, yyyy-MM-dd",
              "Times after this day (UTC) are absurd: kept and counted, but never taken for today."),
          new ReadSetting(
              MAX_UNPACKED,
              "4g",
              "a size such as 500m or 20g",
              "The most that one zip archive or workbook may unpack to."));

  private ReadSettings() {}

  /** The settings of one input, without the shared ones. */
  public static List<ReadSetting> of(InputKind kind) {
    StringJoiner fields = new StringJoiner(", ");
    for (Field field : kind.allFields()) {
      fields.add(field.key());
    }
    List<ReadSetting> all = new ArrayList<>();
    all.add(
        new ReadSetting(
            kind.setting(COLUMNS),
            "",
            "field=column,... for "
                + fields
                + (kind == InputKind.USERS
                    ? " and any other name, such as age"
                    : MappingReader.namedExtras(kind).stream()
                        .map(name -> ", " + name)
                        .collect(Collectors.joining())),
            "Which column holds which field: a header name, a position from 1, or - for none. Fields"
                + " left out are found by the header."));
    all.add(
        new ReadSetting(
            kind.setting(ENCODING),
            AUTO,
            "auto, or a character set such as UTF-8, GBK or windows-1252",
            "The encoding of files that have no byte-order mark."));
    all.add(
        new ReadSetting(
            kind.setting(SEPARATOR),
            AUTO,
            "auto, comma, tab, semicolon, ctrl-a, spaces, aligned, json, or 1 to 4 punctuation marks",
            "What stands between fields; aligned means two spaces or more."));
    all.add(
        new ReadSetting(
            kind.setting(HEADER),
            AUTO,
            "auto, true or false",
            "Whether each file has a line of column names."));
    all.add(
        new ReadSetting(
            kind.setting(SHEET),
            "",
            "a sheet's name, or its position from 1",
            "The sheet to read from a workbook that has several."));
    all.add(
        new ReadSetting(
            kind.setting(LIST),
            AUTO,
            "auto, none, or the key of a list",
            "The list in a record whose elements are the rows, such as items."));
    all.addAll(ofValues(kind));
    all.add(
        new ReadSetting(
            kind.setting(MAPPING),
            AUTO,
            "auto, none, or a YAML file",
            "What the columns and words mean. auto recognises the systems of conf/mappings. The input's other settings override it."));
    all.add(
        new ReadSetting(
            kind.setting("query"),
            "",
            "a table's name, or a SELECT",
            "What to read from the database of a jdbc: path."));
    all.add(
        new ReadSetting(
            kind.setting("password-file"),
            "",
            "a local file",
            "Holds that database's password. Without one, the variable PORTRAIT_JDBC_PASSWORD does."));
    return all;
  }

  private static List<ReadSetting> ofValues(InputKind kind) {
    List<ReadSetting> all = new ArrayList<>();
    if (kind.fields().contains(Field.USER)) {
      all.add(
          new ReadSetting(
              kind.setting(GUESTS),
              AUTO,
              "auto, none, or ids between commas",
              "Ids that stand for no user, on top of words such as guest; none takes those for users"
                  + " too."));
    }
    if (FieldType.TIME.isIn(kind) || kind == InputKind.USERS) {
      all.add(
          new ReadSetting(
              kind.setting(DATE_ORDER),
              AUTO,
              "auto, dmy, mdy or ymd",
              "The order of day, month and year in dates such as 01/02/2024."));
    }
    if (FieldType.TIME.isIn(kind)) {
      all.add(
          new ReadSetting(
              kind.setting(TIME_NUMBERS),
              AUTO,
              "auto, epoch, compact, serial or mmdd",
              "What a time that is a bare number means: since 1970, like 20190620, a spreadsheet's day"
                  + " number, or like 0620."));
      all.add(
          new ReadSetting(
              kind.setting(YEAR),
              "",
              "a year from 1900 to 2999",
              "The year of dates that have none."));
    }
    if (FieldType.NUMBER.isIn(kind) || kind == InputKind.PRODUCTS) {
      all.add(
          new ReadSetting(
              kind.setting(DECIMAL),
              AUTO,
              "auto, point or comma",
              "The decimal mark, which decides what 1,234 and 1.234 are."));
    }
    if (FieldType.BTAG.isIn(kind)) {
      all.add(
          new ReadSetting(
              BTAGS,
              "",
              "word=btag,... where a btag is pv, fav, cart, buy or ignore",
              "What the log's own words or codes for actions mean, on top of the usual words."));
      all.add(
          new ReadSetting(
              ACTION,
              "",
              "pv, fav, cart or buy",
              "The action of every row in a log that has no column for it."));
    }
    if (kind == InputKind.PRODUCTS) {
      all.add(
          new ReadSetting(
              JOINED_BY,
              AUTO,
              "auto, bar, comma or semicolon",
              "What stands between a product's categories, and between its tags."));
    }
    if (kind == InputKind.ORDERS) {
      all.add(
          new ReadSetting(
              STATUSES,
              "",
              "word=meaning,... where a meaning is purchase, void or return",
              "What the shop's own words or codes for an order's status mean, on top of the usual"
                  + " words. Unknown ones are purchases."));
    }
    return all;
  }
}
