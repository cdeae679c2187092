package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.archive.internal.ZipMember;
import dev.portrait.ingest.text.Compression;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's records are, and what surrounds them.
 *
 * @param member the file within a zip archive, if it is in one
 * @param detail a workbook's part with the cells; a W3C log's names; a JSON array's character set,
 *     and after a space its {@link #wrapping} if that is above 1
 * @param list the path of the list whose elements are the rows; empty if the records are
 * @param folderValues those of the layout's last columns, which come from {@code key=value} folders
 * @param textBytes about the size that the columns in use would have as text; 0 if not known
 */
public record Container(
    Kind kind,
    @Nullable ZipMember member,
    String detail,
    String list,
    List<String> folderValues,
    long textBytes) {
  /** Delimited lines or JSON Lines, with nothing around them. */
  public static final Container PLAIN = new Container(Kind.LINES, null, "", "", List.of(), 0);

  /** The kinds of file. */
  public enum Kind {
    LINES("text"),
    ACCESS_LOG("access log"),
    JSON_ARRAY("JSON array"),
    WRAPPED_JSON_ARRAY("JSON array"),
    WORKBOOK("xlsx"),
    PARQUET("Parquet"),
    ORC("ORC"),
    AVRO("Avro");

    public final String label;

    Kind(String label) {
      this.label = label;
    }

    public boolean isTable() {
      return this == PARQUET || this == ORC || this == AVRO;
    }

    /** Whether the lines that are scanned are not the file's own, but written from it in UTF-8. */
    public boolean isRewritten() {
      return this == JSON_ARRAY || this == WRAPPED_JSON_ARRAY || this == WORKBOOK;
    }
  }

  public Container as(Kind other, String otherDetail) {
    return new Container(other, member, otherDetail, list, folderValues, textBytes);
  }

  /** JSON that is rewritten as lines, with its records inside so many objects. */
  public Container asJson(Charset charset, int wrapping) {
    return as(
        wrapping == 0 ? Kind.JSON_ARRAY : Kind.WRAPPED_JSON_ARRAY,
        charset.name() + (wrapping > 1 ? " " + wrapping : ""));
  }

  /** The character set of rewritten JSON. */
  public Charset charset() {
    return Charset.forName(detail.replaceFirst(" .*", ""));
  }

  /** How many objects stand around the arrays of rewritten JSON. */
  int wrapping() {
    int space = detail.indexOf(' ');
    int usual = kind == Kind.WRAPPED_JSON_ARRAY ? 1 : 0;
    return space < 0 ? usual : Integer.parseInt(detail.substring(space + 1));
  }

  public Container in(ZipMember file) {
    return new Container(kind, file, detail, list, folderValues, textBytes);
  }

  public Container with(String otherList, List<String> otherValues) {
    return new Container(kind, member, detail, otherList, otherValues, textBytes);
  }

  public Container sized(long bytes) {
    return new Container(kind, member, detail, list, folderValues, bytes);
  }

  /** Whether the content can be entered at any offset. */
  public boolean seekable(Compression compression) {
    return member == null && !kind.isRewritten() && compression == Compression.NONE;
  }
}
