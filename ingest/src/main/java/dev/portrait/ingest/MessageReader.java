package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.text.JsonLine;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads records that arrive one at a time, with no header and no sample around them: JSON objects,
 * and delimited lines in a known file's format or else in a usual layout. Not thread-safe.
 */
public final class MessageReader {
  private static final String NAME = "message";
  private static final int REMEMBERED_SHAPES = 100;

  private final ReadOptions options;
  private final List<FileFormat> known;
  private final Map<Set<String>, FileFormat> byJsonKeys = new HashMap<>();
  private @Nullable FileFormat lastDetected;

  /**
   * Takes the formats of the files whose lines are expected; the first that fits a line is used.
   */
  public MessageReader(ReadOptions options, List<FileFormat> known) {
    this.options = options;
    this.known =
        known.stream()
            .filter(format -> !format.dialect().separator().isJson())
            .map(FileFormat::forMessages)
            .toList();
  }

  /**
   * Converts the rows of a message. There are none for a header, a blank or an ignored action.
   *
   * @throws InputException with the reason, if any part of the message cannot be read
   */
  public <T> List<T> read(byte[] message, Function<Row, T> convert) throws IOException {
    String text = Texts.tidy(new String(message, UTF_8));
    if (text.isEmpty()) {
      return List.of();
    }
    if (text.startsWith("{")) {
      // In one whole JSON object, a line break is only indentation.
      ByteSource line = ByteSource.of(NAME, withoutLineBreaks(message));
      return read(line, jsonFormat(line, text), convert);
    }
    ByteSource source = ByteSource.of(NAME, message);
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
      FileFormat detected = FileFormat.detect(source, options);
      List<T> rows = read(source, detected, convert);
      lastDetected = detected.headerText().isEmpty() ? detected.forMessages() : lastDetected;
      return rows;
    } catch (NoRowsException header) {
      return List.of();
    } catch (InputException unknownForm) {
      throw firstReason == null ? unknownForm : firstReason;
    }
  }

  private static byte[] withoutLineBreaks(byte[] message) {
    byte[] line = message.clone();
    for (int i = 0; i < line.length; i++) {
      line[i] = line[i] == '\n' || line[i] == '\r' ? (byte) ' ' : line[i];
    }
    return line;
  }

  private FileFormat jsonFormat(ByteSource source, String text) throws IOException {
    Set<String> keys =
        Set.copyOf(
            JsonLine.parse(text)
                .orElseThrow(
                    () -> new InputException("not one whole JSON object with distinct keys"))
                .keySet());
    FileFormat format = byJsonKeys.get(keys);
    if (format == null) {
      if (byJsonKeys.size() == REMEMBERED_SHAPES) {
        byJsonKeys.clear();
      }
      format = FileFormat.detect(source, options);
      byJsonKeys.put(keys, format);
    }
    return format;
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
