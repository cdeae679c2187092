package dev.portrait.jobs.tag;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderTotals;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.Window;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import dev.portrait.tags.measure.Fact;
import java.io.IOException;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.jspecify.annotations.Nullable;

/**
 * Emits each row under its user: what it says of an order, first so that an order's lines sort
 * together; the fields that tags need; its time; and a hash of all else. Repeated rows then have
 * equal bytes.
 */
final class FactMapper extends Mapper<NullWritable, Row, Text, Packed> {
  /** The key of the day on which ages are taken. */
  static final String TODAY = "dev.portrait.tags.today";

  private final Text user = new Text();
  private final Packed fact = new Packed();
  private final Map<String, Integer> placeByName = new HashMap<>();
  private final Map<Field, Integer> placeByField = new java.util.EnumMap<>(Field.class);
  private final Map<Field, Integer> placeByDetail = new java.util.EnumMap<>(Field.class);
  private List<String> fields;
  private String[] texts;
  private InputKind kind;
  private Window window;
  private @Nullable ProductUrls urls;
  private TagSelection selection;
  private boolean dedup;
  private long serial;
  private int agePlace;
  private LocalDate today;

  @Override
  protected void setup(Context context) {
    Configuration conf = context.getConfiguration();
    Settings settings = new Settings(conf);
    selection = TagSelection.from(conf);
    fields = selection.tally(settings.zone()).fields();
    texts = new String[fields.size()];
    kind = selection.kind();
    kind.fields().stream()
        .filter(field -> field != Field.TIME)
        .forEach(field -> placeByField.put(field, fields.indexOf(field.key())));
    TagSelection.ORDER_DETAILS.stream()
        .filter(field -> selection.details().contains(field.key()) && fields.contains(field.key()))
        .forEach(field -> placeByDetail.put(field, fields.indexOf(field.key())));
    window = Window.from(conf);
    urls = kind == InputKind.VISITS ? new ProductUrls(context) : null;
    dedup = settings.get(Keys.DEDUP);
    agePlace =
        selection.details().contains(TagSelection.AGE) ? fields.indexOf(TagSelection.AGE) : -1;
    today = LocalDate.parse(conf.get(TODAY));
    serial = (long) context.getTaskAttemptID().getTaskID().getId() << 40;
  }

  @Override
  protected void map(NullWritable none, Row row, Context context)
      throws IOException, InterruptedException {
    boolean timed = row.has(Field.TIME);
    if (timed && !window.contains(row.timeMillis())) {
      context.getCounter(FactJob.Count.OUTSIDE_WINDOW).increment(row.has(Field.USER) ? 1 : 0);
      return;
    }
    long identity = fill(row) + (timed ? row.timeMillis() : 0);
    fact.clear();
    if (kind == InputKind.ORDERS) {
      OrderLine.of(row).texts().forEach(fact::putString);
    }
    for (int i = OrderFacts.OWN_FIELDS; i < texts.length; i++) {
      fact.putString(texts[i]);
    }
    fact.putLong(timed && !row.absurdTime() ? row.timeMillis() : Fact.NO_TIME);
    // Without a time, a second visit to a page looks just like the first.
    fact.putLong(dedup && (timed || kind != InputKind.VISITS) ? identity : serial++);
    if (row.has(Field.USER)) {
      user.set(row.bytes(Field.USER), row.offset(Field.USER), row.length(Field.USER));
    } else {
      user.set(OrderTotals.guestKey(row, identity));
    }
    context.write(user, fact);
  }

  /**
   * Fills {@link #texts}, and returns a hash of the other values that is the same in any column
   * order.
   */
  private long fill(Row row) {
    Arrays.fill(texts, "");
    long others = 0;
    for (Map.Entry<Field, Integer> own : placeByField.entrySet()) {
      Field field = own.getKey();
      if (row.has(field) && (field != Field.USER || own.getValue() >= 0)) {
        others += put(own.getValue(), field.name(), row.text(field));
      }
    }
    for (Map.Entry<String, String> extra : row.extras().entrySet()) {
      others +=
          put(
              placeByName.computeIfAbsent(extra.getKey(), this::placeOfExtra),
              extra.getKey(),
              extra.getValue());
    }
    placeByDetail.forEach(
        (field, place) -> texts[place] = texts[place].isEmpty() ? row.text(field) : texts[place]);
    if (agePlace >= 0 && texts[agePlace].isEmpty() && row.has(Field.BIRTH)) {
      texts[agePlace] = age(LocalDate.parse(row.text(Field.BIRTH)));
    }
    if (urls != null) {
      texts[fields.indexOf(TagSelection.PRODUCT)] = urls.product(row.text(Field.URL));
    }
    return others;
  }

  // A year of two digits may have been read as a later century's.
  private String age(LocalDate birth) {
    return String.valueOf(
        Period.between(
                birth.isAfter(today) && birth.getYear() < 2070 ? birth.minusYears(100) : birth,
                today)
            .getYears());
  }

  private int placeOfExtra(String name) {
    String field = selection.fieldOf(name);
    return field.isEmpty() || kind.fields().stream().anyMatch(own -> own.key().equals(field))
        ? -1
        : fields.indexOf(field);
  }

  private long put(int place, String name, String value) {
    if (place >= 0 && texts[place].isEmpty()) {
      texts[place] = value;
      return 0;
    }
    byte[] pair = (name + '=' + value).getBytes(UTF_8);
    return ByteHash.of(pair, 0, pair.length);
  }

  /** The inverse of what {@link #map} emits after the order line, whose fields stay empty. */
  static String[] readTexts(Packed bytes, int fields) {
    String[] texts = new String[fields];
    for (int i = 0; i < fields; i++) {
      texts[i] = i < OrderFacts.OWN_FIELDS ? "" : bytes.getString();
    }
    return texts;
  }
}
