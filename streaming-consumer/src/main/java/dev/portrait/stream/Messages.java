package dev.portrait.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.portrait.hbase.live.Event;
import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.MessageReader;
import dev.portrait.ingest.ReadOptions;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.settings.Settings;
import dev.portrait.stream.orders.internal.OrderEvents;
import dev.portrait.tags.live.Rating;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Events as Kafka messages, and back. Not thread-safe. */
public final class Messages {
  private static final String RATING_PREFIX = "PRODUCT_RATING_PREFIX:";
  private static final Pattern BARE_RATING = Pattern.compile("([^|\\s]*\\|){3}[^|]*");

  /** A user, a product and a number between other separators, as a line of a ratings file is. */
  private static final Pattern DELIMITED_RATING =
      Pattern.compile(
          "(?s)(?:[^\\n]*+\\n)??[^\\s,;|^:\\x01]*+(?<mark>[,;\\t|^\\x01]|::) ?[^\\s,;|^:\\x01]++\\k<mark> ?\"?\\d[\\d.,]{0,20}?\"?(?:(?:\\k<mark>|\\r?\\n).*)?");

  private static final Pattern AFTER_PREFIX =
      Pattern.compile(RATING_PREFIX + "\\s*((?:[^|]*\\|){3}[^\\s\"]*)?");

  /** The settings about a file's layout, which would not fit a message. */
  private static final String OF_FILES = "columns|separator|header|time-numbers";

  private final MessageReader behavior;
  private final MessageReader bareRatings;
  private final MessageReader jsonRatings;
  private final boolean ratingsAreMapped;
  private final MessageReader orders;
  private final Map<String, String> given;
  private final Set<String> noted = new HashSet<>();

  /** Takes the formats of the last batch's log, in which a CSV message is read if it fits. */
  public Messages(Settings settings, List<String> logFormats) {
    behavior =
        new MessageReader(
            options(settings, InputKind.BEHAVIOR, OF_FILES),
            logFormats.stream().map(FileFormat::decode).toList());
    // A JSON number has a point, whatever the shop's files have.
    jsonRatings =
        new MessageReader(options(settings, InputKind.RATINGS, OF_FILES + "|decimal"), List.of());
    orders =
        new MessageReader(options(settings, InputKind.ORDERS, OF_FILES + "|decimal"), List.of());
    given = settings.given();
    ReadOptions bare = options(settings, InputKind.RATINGS, OF_FILES + "|mapping");
    ratingsAreMapped = settings.given().containsKey("portrait.ratings.mapping");
    bareRatings = new MessageReader(bare, List.of(bareRatingFormat(bare)));
  }

  private static ReadOptions options(Settings settings, InputKind kind, String leftOut) {
    Map<String, String> given = new HashMap<>(settings.given());
    given
        .keySet()
        .removeIf(key -> key.matches("portrait\\." + kind.key() + "\\.(" + leftOut + ")"));
    return ReadOptions.of(kind, given);
  }

  private static FileFormat bareRatingFormat(ReadOptions options) {
    try {
      return FileFormat.detect(
          ByteSource.of(
              "layout", "user|product|score|timestamp\n1|2|4.5|1500000000\n".getBytes(UTF_8)),
          options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The events in a message of the behaviour topic.
   *
   * @throws InputException if it cannot be read
   */
  public List<Event> behavior(byte[] message) throws IOException {
    return behavior.read(message, row -> event(InputKind.BEHAVIOR, row, 0));
  }

  /**
   * The lines in a message of the orders topic.
   *
   * @param sentMillis the time of an order that names none
   * @throws InputException if it cannot be read
   */
  public List<Event> orders(byte[] message, long sentMillis) throws IOException {
    List<OrderEvents.Line> lines =
        orders.read(message, row -> OrderEvents.Line.of(row, sentMillis));
    // One message cannot show whose an amount is, so the settings, its mapping or its names say it.
    MoneyRule money =
        new MoneyReading(orders.format().stream().toList(), given, new OrderCounts()).rule();
    return OrderEvents.of(lines, money);
  }

  /**
   * The ratings in a message of the ratings topic; none if it is some other line of a log.
   *
   * @param sentMillis the time of a rating that names none
   * @throws InputException if it is meant as a rating and cannot be read
   */
  public List<Event> ratings(byte[] framed, long sentMillis) throws IOException {
    byte[] message = MessageReader.unframed(framed);
    Optional<String> decoded = decodeLogLine(message);
    String text = decoded.orElseGet(() -> new String(message, UTF_8)).replace("\uFEFF", "").strip();
    Function<Row, Event> convert = row -> event(InputKind.RATINGS, row, sentMillis);
    Matcher prefixed = AFTER_PREFIX.matcher(text);
    if (prefixed.find()) {
      if (prefixed.group(1) == null) {
        throw new InputException("UID|PID|SCORE|TIMESTAMP must follow " + RATING_PREFIX);
      }
      String rating = prefixed.group(1);
      boolean lost = decoded.isEmpty() && rating.indexOf(0xfffd) >= 0;
      // Reading the whole message then refuses it, and names the setting.
      return bareRatings.read(lost ? message : rating.getBytes(UTF_8), convert);
    }
    if (text.matches("(?s)(.*?\\n *+)?(\\[\\s*+)?\\{.*")) {
      return ratingsAreMapped || text.matches("(?is).*\"(score|ratings?|stars|overall|评分)\"\\s*:.*")
          ? jsonRatings.read(message, convert)
          : List.of();
    }
    boolean rating =
        BARE_RATING.matcher(text).matches() || DELIMITED_RATING.matcher(text).matches();
    return rating ? bareRatings.read(message, convert) : List.of();
  }

  /** A sentence for each code page that has been guessed for the first time since the last call. */
  List<String> newGuesses() {
    List<String> notes = new ArrayList<>();
    for (MessageReader reader : List.of(behavior, bareRatings, jsonRatings, orders)) {
      InputKind kind =
          reader == behavior
              ? InputKind.BEHAVIOR
              : reader == orders ? InputKind.ORDERS : InputKind.RATINGS;
      for (Charset charset : reader.guessed()) {
        notes.add(
            "some "
                + kind.key()
                + " messages are not UTF-8, and were read as "
                + charset.name()
                + "; portrait."
                + kind.key()
                + ".encoding overrides that");
      }
    }
    return notes.stream().filter(noted::add).toList();
  }

  // The other lines of a log are skipped whatever they are written in.
  private Optional<String> decodeLogLine(byte[] message) {
    try {
      return Optional.of(bareRatings.decode(message));
    } catch (InputException unknownEncoding) {
      return Optional.empty();
    }
  }

  /** A row of a behaviour log or of ratings as an event. */
  public static Event event(InputKind kind, Row row, long defaultMillis) {
    String user = row.text(Field.USER);
    long time = row.has(Field.TIME) ? row.timeMillis() : defaultMillis;
    return kind == InputKind.BEHAVIOR
        ? new Event.Behavior(
            user,
            time,
            row.btag().key(),
            row.text(Field.CATE),
            row.text(Field.BRAND),
            row.text(Field.ITEM))
        : new Event.Rated(user, new Rating(row.text(Field.PRODUCT), row.number(Field.SCORE), time));
  }

  /** An event as one line of JSON, which every consumer and every run reads the same way. */
  public static String json(Event event) {
    String start =
        "{\"user\":"
            + quoted(event.user())
            + ",\"time\":"
            + quoted(Instant.ofEpochMilli(event.timeMillis()).toString());
    if (event instanceof Event.Behavior did) {
      return start
          + ",\"btag\":"
          + quoted(did.btag())
          + ",\"cate\":"
          + quoted(did.cate())
          + ",\"brand\":"
          + quoted(did.brand())
          + ",\"item\":"
          + quoted(did.item())
          + "}";
    }
    if (event instanceof Event.Ordered line) {
      return start
          + ",\"order\":"
          + quoted(line.order())
          + ",\"product\":"
          + quoted(line.product())
          + ",\"category\":"
          + quoted(line.cate())
          + ",\"brand\":"
          + quoted(line.brand())
          + ",\"quantity\":"
          + (line.returned() ? -1 : 1)
          + ",\"price\":"
          + BigDecimal.valueOf(Math.abs(line.value())).toPlainString()
          + "}";
    }
    Rating rating = ((Event.Rated) event).rating();
    return start
        + ",\"product\":"
        + quoted(rating.product())
        + ",\"score\":"
        + BigDecimal.valueOf(rating.score()).toPlainString()
        + "}";
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
