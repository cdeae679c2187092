package dev.portrait.ingest.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.Layout;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Spots the headers that stay in the middle of a file when parts are glued together. */
final class RepeatedHeaders {
  /** What a record is. */
  enum Verdict {
    DATA,
    SAME_HEADER,
    OTHER_HEADER
  }

  private final Layout layout;
  private final ColumnNames names;
  private final List<String> folded = new ArrayList<>();
  private final List<String> folderNames;
  private final Field key;
  private final boolean namesMatter;
  private final byte[][] spellings;

  RepeatedHeaders(Format format) {
    this.layout = format.layout();
    this.names = new ColumnNames(format.options());
    this.namesMatter = format.kind().keepsExtras() && layout.width() > layout.columns().size();
    int named = layout.names().size();
    this.folderNames =
        layout.names().subList(named - format.container().folderValues().size(), named);
    this.key = format.kind().required().get(0);
    this.spellings = new byte[format.headerText().isPresent() ? layout.names().size() : 0][];
    for (int i = 0; i < spellings.length; i++) {
      spellings[i] = layout.nameOf(i).getBytes(UTF_8);
      folded.add(Texts.fold(layout.nameOf(i)));
    }
  }

  /** A quick test for a row that parsed, as a header does where all fields are text. */
  boolean suspects(Row row) {
    byte[] b = row.bytes(key);
    int from = row.offset(key);
    int length = row.length(key);
    if (b[from] >= '0' && b[from] <= '9') {
      return false;
    }
    for (byte[] name : spellings) {
      int same = 0;
      while (name.length == length
          && same < length
          && (name[same] | 0x20) == (b[from + same] | 0x20)) {
        same++;
      }
      if (same == length) {
        return true;
      }
    }
    return b[from] == '-' || b[from] == '`' || b[from] == '+';
  }

  Verdict judge(Cells cells) {
    List<String> texts = new ArrayList<>();
    List<String> spelled = new ArrayList<>();
    for (String text : cells.texts()) {
      String tidy = Texts.tidy(text);
      texts.add(tidy);
      spelled.add(Texts.fold(tidy));
    }
    for (String name : folderNames) {
      texts.add(name);
      spelled.add(Texts.fold(name));
    }
    if (spelled.equals(folded) && !folded.isEmpty()) {
      return Verdict.SAME_HEADER;
    }
    if (texts.stream().anyMatch(Texts::isDigits)
        || names.recognised(texts.subList(0, cells.count())) < 2) {
      boolean shuffled =
          folded.size() > 1 && spelled.size() == folded.size() && spelled.containsAll(folded);
      return shuffled ? Verdict.OTHER_HEADER : Verdict.DATA;
    }
    Map<Field, Integer> columns = names.match(texts);
    if (!names.lacking(columns).isEmpty()) {
      return Verdict.DATA;
    }
    boolean same = columns.equals(layout.columns()) && !namesMatter;
    return same ? Verdict.SAME_HEADER : Verdict.OTHER_HEADER;
  }
}
