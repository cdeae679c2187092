package dev.portrait.ingest.document.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.source.internal.ChunkStream;
import dev.portrait.ingest.source.internal.UnreadableException;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites JSON of any size and indentation as UTF-8 with one record on each line. The records are
 * the elements of arrays, or objects that follow each other.
 *
 * <p>Not Jackson's parser, which cannot go on after a malformed record: here that costs one row.
 */
public final class JsonRecordLines extends ChunkStream {
  private final Reader in;
  private final char[] chars = new char[1 << 14];
  private final StringBuilder out = new StringBuilder();
  private final int wrapping;
  private int wrappers;
  private boolean inArray;
  private int depth;
  private boolean inString;
  private boolean inComment;
  private boolean escaped;
  private boolean lineStarted;
  private char last;

  /**
   * Starts at the beginning of the text.
   *
   * @param wrapping how many objects stand around the arrays that hold the records: 2 for {@code
   *     {"data": {"events": [...]}}}. Their other values are no records.
   */
  public JsonRecordLines(Reader in, int wrapping) {
    this.in = in;
    this.wrapping = wrapping;
  }

  @Override
  protected @Nullable ByteBuffer nextChunk() throws IOException {
    int count = in.read(chars, 0, chars.length - 1);
    if (count < 0) {
      if (inArray || wrappers > 0) {
        throw new UnreadableException(
            "the JSON array is cut off, or a quote or bracket in it is not closed");
      }
      return null;
    }
    if (Character.isHighSurrogate(chars[count - 1]) && in.read(chars, count, 1) == 1) {
      count++;
    }
    out.setLength(0);
    for (int i = 0; i < count; i++) {
      take(chars[i]);
    }
    return ByteBuffer.wrap(out.toString().getBytes(UTF_8));
  }

  private void take(char c) {
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
      // A bare line break is not allowed here, and neither is the tab that stands for it.
      emit(c == '\n' || c == '\r' ? '\t' : c);
    } else if (inComment || (depth == 0 && !lineStarted && "#/`".indexOf(c) >= 0)) {
      inComment = c != '\n' && c != '\r';
    } else if (c <= ' ' || c == 0xfeff) {
      if (lineStarted && Character.isLetterOrDigit(last)) {
        emit(' ');
      }
    } else if (c == '"') {
      inString = true;
      emit(c);
    } else if (wrapping > 0 && !inArray) {
      inArray = c == '[' && Math.max(wrappers, 1) == wrapping;
      wrappers += c == '{' ? 1 : c == '}' ? -1 : 0;
    } else if (depth > 0 || c == '{' || (c == '[' && inArray)) {
      emit(c);
      depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
      if (depth == 0) {
        endLine();
      }
    } else if (c == '[' || c == ']' || c == ',') {
      inArray = c == ',' ? inArray : c == '[';
      endLine();
    } else {
      emit(c);
    }
  }

  private void emit(char c) {
    if (inArray || wrapping == 0) {
      out.append(c);
      last = c;
      lineStarted = true;
    }
  }

  private void endLine() {
    if (lineStarted) {
      out.append('\n');
      lineStarted = false;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
