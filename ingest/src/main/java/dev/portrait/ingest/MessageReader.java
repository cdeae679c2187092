package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.detect.internal.ContainerDetector;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.mapping.internal.Header;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.meaning.internal.BtagWords;
import dev.portrait.ingest.meaning.internal.ColumnNames;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.text.BinaryKinds;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.text.EncodingSniffer;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
  private static final int REGISTRY_BYTES = 5;
  private static final int REMEMBERED_SHAPES = 100;

  /** A missing user at the start of a lone line, without which no usual layout would fit it. */
  private static final Pattern GUEST =
      Pattern.compile("(?i)^(?:null|nan|n/?a|\\\\N)?(?=[,;\t|]\\d[^\n]*+\\n?\\z)");

  private final ReadRules options;
  private final List<Format> known;
  private final List<Mapping> ofFiles;
  private final Optional<Charset> codePage;
  private final Map<Set<String>, Format> byJsonKeys = new HashMap<>();
  private final Set<Charset> guessed = new HashSet<>();
  private @Nullable Format lastDetected;
  private @Nullable FileFormat lastRead;

  /**
   * Takes the formats of the files whose lines are expected; the first that fits a line is used.
   */
  public MessageReader(ReadOptions options, List<FileFormat> known) {
    this(options.rules(), known.stream().map(file -> file.format).toList());
  }

  private MessageReader(ReadRules options, List<Format> known) {
    this.options =
        options
            .with(options.kind().setting(ReadSettings.ENCODING), "")
            .with(ReadRules.SETTLED + ReadRules.ALONE, "true");
    this.ofFiles =
        known.stream()
            .map(format -> format.options().mapping())
            .filter(mapping -> mapping.value("name").matches(".*\\.ya?ml"))
            .map(Mapping::unbound)
            .toList();
    this.known = known.stream().filter(Format::fitsMessages).map(Format::forMessages).toList();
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
  public String decode(byte[] framed) {
    byte[] message = unframed(framed);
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

  /**
   * A message without the five bytes that a schema registry's serializer puts before it.
   *
   * @throws InputException if what follows them is no JSON
   */
  public static byte[] unframed(byte[] message) {
    // UTF-32 starts with zeros too.
    if (message.length <= REGISTRY_BYTES
        || message[0] != 0
        || message[1] != 0
        || (message[2] == (byte) 0xfe && message[3] == (byte) 0xff)) {
      return message;
    }
    if (message[REGISTRY_BYTES] != '{' && message[REGISTRY_BYTES] != '[') {
      throw new InputException(
          "the message is Avro or Protobuf with a schema registry's id, which is not read; send JSON, as with Kafka Connect's JsonConverter");
    }
    return Arrays.copyOfRange(message, REGISTRY_BYTES, message.length);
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
      try {
        return json(text, convert);
      } catch (InputException e) {
        // The columns setting is about files.
        InputKind kind = options.kind();
        throw new InputException(
            String.valueOf(e.getMessage())
                .replaceAll(
                    Pattern.quote(kind.setting(ReadSettings.COLUMNS)) + "(, as \\S+)?",
                    "a mapping, and set " + kind.setting(ReadSettings.MAPPING) + " to its file"),
            e);
      }
    }
    // A tab at either end stands beside an empty field.
    String lines = decoded.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    ByteSource source = source(lines);
    InputException firstReason = null;
    for (Format format : Stream.concat(known.stream(), Stream.ofNullable(lastDetected)).toList()) {
      try {
        return read(source, format, convert);
      } catch (InputException misfit) {
        firstReason = firstReason == null ? misfit : firstReason;
      }
    }
    try {
      Format detected = detect(source(GUEST.matcher(lines).replaceAll("1")), options);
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

  private static Format detect(ByteSource source, ReadRules options) throws IOException {
    return new ContainerDetector(source, options).detectOne();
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
        Set<String> keys = new LinkedHashSet<>();
        Stream.of("{\"\":" + line + "}")
            .flatMap(list -> JsonDocuments.parse(list).stream())
            .forEach(list -> list.addPaths(keys));
        ReadRules fitting =
            keys.isEmpty()
                ? options
                : optionsFor(
                    keys.stream()
                        .filter(key -> !key.isEmpty())
                        .map(key -> key.substring(1))
                        .toList());
        return read(source(text), detect(source(text), fitting), convert);
      } catch (NoRowsException emptyArray) {
        return List.of();
      }
    }
    Set<String> keys = new HashSet<>();
    object.get().addPaths(keys);
    Format format = byJsonKeys.get(keys);
    if (format == null) {
      List<String> paths = List.copyOf(keys);
      ReadRules fitting = optionsFor(paths);
      if (isNoEvent(object.get(), paths, fitting.bind(paths, true))) {
        return List.of();
      }
      if (byJsonKeys.size() == REMEMBERED_SHAPES) {
        byJsonKeys.clear();
      }
      format = detect(source(line), fitting);
      byJsonKeys.put(keys, format);
    }
    return read(source(line), format, convert);
  }

  /** With the setting's mapping, or a saved source's that fits. Portrait's own keys need none. */
  private ReadRules optionsFor(List<String> paths) {
    List<String> own = options.kind().allFields().stream().map(Field::key).toList();
    if (options.kind().required().stream()
            .allMatch(field -> field == Field.AMOUNT || paths.contains(field.key()))
        && paths.stream().allMatch(path -> own.contains(path) || path.equals("category"))) {
      return options.with(
          Mapping.EMPTY.withWords(options.mapping().actions(), options.mapping().statuses()));
    }
    for (Mapping mapping : options.mapping().equals(Mapping.EMPTY) ? ofFiles : List.<Mapping>of()) {
      Header header = mapping.bind(options.kind(), paths, true).header(paths);
      if (mapping.keys().stream()
          .allMatch(
              key ->
                  mapping.columns(key).stream()
                      .anyMatch(
                          column -> !Texts.isDigits(column) && header.holderOf(column) >= 0))) {
        return options.with(mapping);
      }
    }
    return options;
  }

  /** Whether it is filtered out, or one of the events, such as a login, that name no product. */
  private static boolean isNoEvent(Document object, List<String> paths, ReadRules options) {
    Mapping mapping = options.mapping();
    Header header = mapping.header(paths);
    Set<String> lists = new HashSet<>();
    object.addLists(lists);
    if (mapping.filtered().stream()
            .map(header::pathOf)
            .noneMatch(path -> lists.stream().anyMatch(list -> Document.inside(path, list)))
        && !mapping.keeps(column -> object.gather(header.pathOf(column)))) {
      return true;
    }
    Map<Field, Integer> columns = new ColumnNames(options).match(paths);
    Integer btag = columns.get(Field.BTAG);
    if (btag == null
        || btag >= paths.size()
        || Stream.of(Field.CATE, Field.BRAND, Field.ITEM).anyMatch(columns::containsKey)) {
      return false;
    }
    BtagWords words = new BtagWords(options);
    return Arrays.stream(object.gather(paths.get(btag)).split("\\|", -1))
        .allMatch(
            word ->
                words.meaning(word) == BtagWords.IGNORED
                    || (words.meaning(word) == Btag.PV.ordinal()
                        && Texts.fold(word).startsWith("page")));
  }

  /** The format in which the latest rows were read; empty before the first. */
  public Optional<FileFormat> format() {
    return Optional.ofNullable(lastRead);
  }

  private <T> List<T> read(ByteSource source, Format format, Function<Row, T> convert)
      throws IOException {
    lastRead = new FileFormat(format);
    List<T> rows = new ArrayList<>();
    RejectSink refuse =
        reject -> {
          throw new InputException(reject.reason());
        };
    try (RowReader reader = RowReader.open(source, lastRead, 0, source.length(), refuse)) {
      while (reader.next()) {
        rows.add(convert.apply(reader.row()));
      }
    }
    return rows;
  }
}
