package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import dev.portrait.ingest.text.BinaryKinds;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.EncodingSniffer;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads records that arrive one at a time, with no header and no sample around them: JSON objects
 * and arrays of them, and delimited lines in a known file's format or else in a usual layout. Not
 * thread-safe.
 */
public final class MessageReader {
  private static final String NAME = "message";
  private static final int REMEMBERED_SHAPES = 100;

  /** A missing user at the start of a lone line, without which no usual layout would fit it. */
  private static final Pattern GUEST =
      Pattern.compile("(?i)^(?:null|nan|n/?a|\\\\N)?(?=[,;\t|]\\d[^\n]*+\\n?\\z)");

  private final ReadOptions options;
  private final List<FileFormat> known;
  private final Optional<Charset> codePage;
  private final Map<Set<String>, FileFormat> byJsonKeys = new HashMap<>();
  private final Set<Charset> guessed = new HashSet<>();
  private @Nullable FileFormat lastDetected;

  /**
   * Takes the formats of the files whose lines are expected; the first that fits a line is used.
   */
  public MessageReader(ReadOptions options, List<FileFormat> known) {
    this.options = options.with(options.kind().setting(ReadSettings.ENCODING), "");
    this.known =
        known.stream().filter(FileFormat::fitsMessages).map(FileFormat::forMessages).toList();
    this.codePage =
        Stream.concat(
                options.charset().stream(),
                known.stream().map(format -> format.dialect().encoding().charset()))
            .filter(charset -> !charset.name().startsWith("UTF-"))
            .findFirst();
  }

  /**
   * A message as text. One that is not Unicode is in the code page of the settings or of the known
   * files, or else in one that its bytes suggest.
   *
   * @throws InputException if it is no text
   */
  public String decode(byte[] message) {
    Optional<Encoding> marked = EncodingSniffer.marked(message);
    Optional<String> text = strictly(message, marked.orElse(Encoding.UTF8).charset());
    if (text.isEmpty() && marked.isEmpty() && !BinaryKinds.looksBinary(message)) {
      text = codePage.or(() -> guess(message)).flatMap(charset -> strictly(message, charset));
    }
    return text.orElseThrow(
        () ->
            new InputException(
                "the message is not UTF-8; if it is text, name its encoding in "
                    + options.kind().setting(ReadSettings.ENCODING)));
  }

  /** The code pages that messages' bytes have suggested so far. */
  public Set<Charset> guessed() {
    return Collections.unmodifiableSet(guessed);
  }

  // A few Korean words are always valid GBK too, so they count as such only once GBK has shown
  // itself.
  private Optional<Charset> guess(byte[] message) {
    Optional<Charset> found =
        EncodingSniffer.guess(List.of(message))
            .map(Encoding::charset)
            .filter(charset -> !charset.equals(UTF_8))
            .filter(charset -> guessed.contains(charset) || !isKorean(message, charset));
    found.ifPresent(guessed::add);
    return found;
  }

  private static boolean isKorean(byte[] message, Charset taken) {
    return taken.name().startsWith("GB") && KoreanText.isLikely(message);
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /**
   * Converts the rows of a message. There are none for a header, a blank, a guest or an ignored
   * action.
   *
   * @throws InputException with the reason, if any part of the message cannot be read
   */
  public <T> List<T> read(byte[] message, Function<Row, T> convert) throws IOException {
    String decoded = decode(message);
    String text = Texts.tidy(decoded);
    if (text.isEmpty()) {
      return List.of();
    }
    if (text.startsWith("{") || text.matches("(?s)\\[\\s*+[{\\]].*")) {
      return json(text, convert);
    }
    // A tab at either end stands beside an empty field.
    String lines = decoded.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    ByteSource source = source(lines);
    InputException firstReason = null;
    for (FileFormat format :
        Stream.concat(known.stream(), Stream.ofNullable(lastDetected)).toList()) {
      try {
        return read(source, format, convert);
      } catch (InputException misfit) {
        firstReason = firstReason == null ? misfit : firstReason;
      }
    }
    try {
      FileFormat detected =
          FileFormat.detect(source(GUEST.matcher(lines).replaceAll("1")), options);
      List<T> rows = read(source, detected, convert);
      boolean bare = detected.headerText().isEmpty() && detected.fitsMessages();
      lastDetected = bare ? detected.forMessages() : lastDetected;
      return rows;
    } catch (NoRowsException header) {
      if (Texts.hasDigit(text)) {
        throw firstReason == null
            ? new InputException("neither an event nor a header", header)
            : firstReason;
      }
      return List.of();
    } catch (InputException unknownForm) {
      throw firstReason == null ? unknownForm : firstReason;
    }
  }

  private static ByteSource source(String text) {
    return ByteSource.of(NAME, text.getBytes(UTF_8));
  }

  private <T> List<T> json(String text, Function<Row, T> convert) throws IOException {
    // In one whole JSON object, a line break is only indentation.
    String line = text.replace('\n', ' ');
    Optional<Document> object = JsonDocuments.parse(line);
    if (object.isEmpty()) {
      try {
        return read(source(text), FileFormat.detect(source(text), options), convert);
      } catch (NoRowsException emptyArray) {
        return List.of();
      }
    }
    Set<String> keys = new HashSet<>();
    object.get().addPaths(keys);
    FileFormat format = byJsonKeys.get(keys);
    if (format == null) {
      if (namesNoProduct(object.get(), keys)) {
        return List.of();
      }
      if (byJsonKeys.size() == REMEMBERED_SHAPES) {
        byJsonKeys.clear();
      }
      format = FileFormat.detect(source(line), options);
      byJsonKeys.put(keys, format);
    }
    return read(source(line), format, convert);
  }

  /**
   * Whether it is one of the events, such as a login, that analytics send among those that count.
   */
  private boolean namesNoProduct(Document object, Set<String> keys) {
    List<String> paths = List.copyOf(keys);
    Map<Field, Integer> columns = new ColumnNames(options).match(paths);
    Integer btag = columns.get(Field.BTAG);
    if (btag == null
        || btag >= paths.size()
        || Stream.of(Field.CATE, Field.BRAND, Field.ITEM).anyMatch(columns::containsKey)) {
      return false;
    }
    String word = object.text(paths.get(btag));
    int meaning = new BtagWords(options).meaning(word);
    return meaning == BtagWords.IGNORED
        || (meaning == Btag.PV.ordinal() && Texts.fold(word).startsWith("page"));
  }

  private static <T> List<T> read(ByteSource source, FileFormat format, Function<Row, T> convert)
      throws IOException {
    List<T> rows = new ArrayList<>();
    RejectSink refuse =
        reject -> {
          throw new InputException(reject.reason());
        };
    try (RowReader reader = RowReader.open(source, format, 0, source.length(), refuse)) {
      while (reader.next()) {
        rows.add(convert.apply(reader.row()));
      }
    }
    return rows;
  }
}
