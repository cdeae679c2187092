package dev.portrait.ingest.text;

/**
 * All that is needed to cut a text into records and cells.
 *
 * @param lineEnd CR for files that have no LF; else LF, with or without a CR before it
 * @param width the cells of a whole record, or 0 while that is unknown
 * @param shortColumns a bit for each of the first 64 columns that holds no prose
 */
public record Dialect(
    Encoding encoding, byte lineEnd, Separator separator, int width, long shortColumns) {

  /** The line end that the start of a text uses. */
  public static byte lineEndOf(byte[] head) {
    boolean anyLf = false;
    boolean anyCr = false;
    int lf = 0;
    int loneCr = 0;
    boolean quoted = false;
    for (int i = 0; i < head.length && lf + loneCr < 100; i++) {
      anyLf |= head[i] == '\n';
      anyCr |= head[i] == '\r';
      // The inch mark of 15" opens nothing.
      quoted ^= head[i] == '"' && (quoted || i == 0 || !Character.isLetterOrDigit(head[i - 1]));
      if (!quoted && head[i] == '\n') {
        lf++;
      } else if (!quoted && head[i] == '\r') {
        boolean more = i + 1 < head.length && (head[i + 1] == '\n' || head[i + 1] == '\r');
        loneCr += more ? 0 : 1;
      }
    }
    return (byte) (loneCr > lf || (anyCr && !anyLf) ? '\r' : '\n');
  }
}
