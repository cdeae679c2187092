package dev.portrait.ingest.document.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Reads and writes a JSON object as a document. Numbers keep their digits. */
public final class JsonDocuments {
  /** Every path inside an object repeats the object's. */
  private static final int MAX_PREFIX = 500;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private JsonDocuments() {}

  /** Empty unless the line is exactly one object with no key twice. */
  public static Optional<Document> parse(String line) {
    // An array written with an object on each line differs only by its commas.
    String object = line.endsWith(",") ? line.substring(0, line.length() - 1) : line;
    try (JsonParser parser = FACTORY.createParser(object)) {
      Document document = new Document();
      boolean whole =
          parser.nextToken() == JsonToken.START_OBJECT
              && readObject(parser, "", document)
              && parser.nextToken() == null;
      return whole ? Optional.of(document) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** One line, which {@link #parse} reads as the same texts by the same paths. */
  public static String flat(Document document) {
    StringJoiner object = new StringJoiner(",", "{", "}");
    document.paths().forEach(path -> object.add(quoted(path) + ":" + quoted(document.text(path))));
    return object.toString();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static boolean readObject(JsonParser parser, String prefix, Document document)
      throws IOException {
    boolean sound = prefix.length() <= MAX_PREFIX;
    while (sound && parser.nextToken() == JsonToken.FIELD_NAME) {
      String path = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
      sound =
          switch (parser.nextToken()) {
            case START_OBJECT -> readObject(parser, path + ".", document);
            case START_ARRAY -> readList(parser, path, document);
            default -> document.put(path, scalar(parser));
          };
    }
    return sound;
  }

  private static boolean readList(JsonParser parser, String path, Document document)
      throws IOException {
    List<Object> elements = new ArrayList<>();
    for (int depth = 1; depth > 0; ) {
      switch (parser.nextToken()) {
        case START_ARRAY -> depth++;
        case END_ARRAY -> depth--;
        case START_OBJECT -> {
          Document element = new Document();
          elements.add(element);
          if (!readObject(parser, path + ".", element)) {
            return false;
          }
        }
        default -> elements.add(scalar(parser));
      }
    }
    return document.putList(path, elements);
  }

  private static String scalar(JsonParser parser) throws IOException {
    return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
  }
}
