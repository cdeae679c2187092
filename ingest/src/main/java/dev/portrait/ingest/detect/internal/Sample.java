package dev.portrait.ingest.detect.internal;

import dev.portrait.ingest.InputException;
import dev.portrait.ingest.format.internal.BlankLines;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.text.BinaryKinds;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.Dialect;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.EncodingSniffer;
import dev.portrait.ingest.text.RecordScanner;
import dev.portrait.ingest.text.Separator;
import dev.portrait.ingest.value.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Whole lines from a file's start and, where it can be entered, from places up to its end: a log
 * sorted by time shows its thirteenth day, or its first Chinese brand, only late.
 *
 * @param pieces the start, then the other places
 * @param complete whether the start is the whole text
 * @param head the start, with its last line even if that is not whole
 */
public record Sample(
    Compression compression,
    Encoding encoding,
    byte lineEnd,
    List<byte[]> pieces,
    boolean complete,
    byte[] head) {
  public static final int QUICK_BYTES = 1 << 16;
  static final int DEEP_BYTES = 1 << 22;

  private static final int PLACES = 8;

  /** A record that is not blank, with tidy cells; none if it cannot be split. */
  public record Line(long start, long end, String text, List<String> cells) {}

  public static Sample take(StoredFile file, Container container, ReadRules options, int headBytes)
      throws IOException {
    Compression compression;
    try (InputStream in = file.content().open(0)) {
      compression = Compression.detect(in);
    }
    byte[] head = head(file, container, compression, Encoding.UTF8, options, headBytes);
    if (container.kind().isRewritten()) {
      boolean whole = head.length < headBytes;
      List<byte[]> start = List.of(whole ? head : wholeLines(head, 0, (byte) '\n'));
      return new Sample(compression, Encoding.UTF8, (byte) '\n', start, whole, head);
    }
    Optional<String> binary = BinaryKinds.byMagic(head);
    if (binary.isPresent()) {
      throw new InputException(file.name() + ": this is " + binary.get());
    }
    Optional<Encoding> told = EncodingSniffer.marked(head);
    Optional<Charset> charset = options.charset();
    if (told.isEmpty() && charset.isPresent()) {
      told = Optional.of(new Encoding(charset.get(), false));
    }
    boolean scannable = told.isEmpty() || told.get().scannable();
    if (!scannable) {
      head = head(file, container, compression, told.get(), options, headBytes);
    }
    if (BinaryKinds.looksBinary(head)) {
      throw new InputException(
          file.name() + ": this is a binary file, not text; export it as CSV or JSON Lines");
    }
    byte lineEnd = Dialect.lineEndOf(head);
    boolean complete = head.length < headBytes;
    List<byte[]> pieces = new ArrayList<>();
    pieces.add(complete ? head : wholeLines(head, 0, lineEnd));
    if (!complete && scannable && container.seekable(compression)) {
      addPlaces(file.content(), headBytes, lineEnd, pieces);
    }
    Optional<Encoding> encoding =
        told.isPresent()
            ? told
            : EncodingSniffer.guess(pieces.get(0).length == 0 ? List.of(head) : pieces);
    if (encoding.isEmpty()) {
      throw new InputException(
          file.name()
              + ": the text is not UTF-8, nor clearly GBK or Windows-1252; name its encoding in "
              + options.kind().setting(ReadSettings.ENCODING));
    }
    return new Sample(compression, encoding.get(), lineEnd, pieces, complete, head);
  }

  /** The text's first three characters that are not blank, nor in a comment or a fence. */
  public String opening() {
    StringBuilder opening = new StringBuilder();
    boolean comment = false;
    for (int i = 0; i < head.length && opening.length() < 3; i++) {
      comment =
          (comment || (opening.isEmpty() && "#/`".indexOf(head[i]) >= 0)) && head[i] != lineEnd;
      if (!comment && (head[i] > ' ' || (head[i] < 0 && i > 2))) {
        opening.append((char) (head[i] & 0xff));
      }
    }
    return opening.toString();
  }

  /** The first records of one piece, cut by this separator. */
  public List<Line> lines(int piece, Separator separator, int most) throws IOException {
    return lines(piece, new Dialect(encoding, lineEnd, separator, 0, 0), most);
  }

  public List<Line> lines(int piece, Dialect dialect, int most) throws IOException {
    InputStream in = new ByteArrayInputStream(pieces.get(piece));
    RecordScanner scanner = new RecordScanner(in, 0, dialect, 1 << 13);
    List<Line> lines = new ArrayList<>();
    for (long start = 0; lines.size() < most && scanner.next(); start = scanner.offset()) {
      String text = scanner.text();
      if (!BlankLines.matches(text, dialect.separator())) {
        List<String> cells = new ArrayList<>();
        for (String cell : scanner.cells().texts()) {
          cells.add(Texts.tidy(cell));
        }
        lines.add(new Line(start, scanner.offset(), text, cells));
      }
    }
    return lines;
  }

  private static byte[] head(
      StoredFile file,
      Container container,
      Compression compression,
      Encoding encoding,
      ReadRules options,
      int bytes)
      throws IOException {
    try (InputStream in = file.lines(container, compression, encoding, options.decimalMark(), 0)) {
      return in.readNBytes(bytes);
    }
  }

  private static void addPlaces(Source source, int headBytes, byte lineEnd, List<byte[]> pieces)
      throws IOException {
    int size = headBytes / PLACES;
    long step = Math.max(size, (source.length() - headBytes) / PLACES);
    for (long end = source.length(); end > headBytes && pieces.size() <= PLACES; end -= step) {
      try (InputStream in = source.open(end - size)) {
        byte[] bytes = in.readNBytes(size);
        int from = 0;
        while (from < bytes.length && bytes[from] != lineEnd) {
          from++;
        }
        pieces.add(wholeLines(bytes, Math.min(from + 1, bytes.length), lineEnd));
      }
    }
  }

  private static byte[] wholeLines(byte[] bytes, int from, byte lineEnd) {
    int to = bytes.length;
    while (to > from && bytes[to - 1] != lineEnd) {
      to--;
    }
    return Arrays.copyOfRange(bytes, from, to);
  }
}
