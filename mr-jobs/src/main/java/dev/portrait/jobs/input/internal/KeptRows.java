package dev.portrait.jobs.input.internal;

import dev.portrait.hbase.live.Event;
import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.row.internal.RowBuilder;
import dev.portrait.jobs.ids.Packed;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parsed row without its user, as it is kept. A log's row is an event of {@link EventCodec}. Any
 * other has an event's head, with its standing for a type, then each field's place in {@link Field}
 * and its text, and last the other columns' names and values.
 */
public final class KeptRows implements Closeable {
  /** The time of a row that has none; it is earlier than any other. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private static final Field[] FIELDS = Field.values();
  private static final Field[] EVENT_IDS = {Field.CATE, Field.BRAND, Field.ITEM};
  private static final Btag[] BTAGS =
      Event.BTAGS.stream()
          .map(key -> Btag.valueOf(key.toUpperCase(Locale.ROOT)))
          .toArray(Btag[]::new);
  private static final int VOID = 1;
  private static final int RETURN = 2;
  private static final int CONTINUES = 4;
  private static final int END = 0;

  private final KeptPart part;
  private final KeptPlan plan;
  private final @Nullable AliasFile only;
  private final RowBuilder builder = Row.builder();
  private final Packed in = new Packed();
  private boolean wanted;

  /** With {@code only}, it gives just the rows of those aliases. */
  public KeptRows(KeptPart part, KeptPlan plan, @Nullable AliasFile only) {
    this.part = part;
    this.plan = plan;
    this.only = only;
  }

  /** Encodes a row that is not a log's. */
  public static void write(Row row, long millis, Packed out) {
    out.putCount(
        (row.isVoid() ? VOID : 0)
            | (row.isReturn() ? RETURN : 0)
            | (row.continuesOrder() ? CONTINUES : 0));
    out.putLong(millis);
    for (Field field : FIELDS) {
      if (row.has(field) && field != Field.USER && field != Field.TIME && field != Field.BTAG) {
        out.putCount(2L * field.ordinal() + (row.inPercent(field) ? 1 : 0));
        out.putString(row.text(field));
      }
    }
    out.putCount(END);
    row.extras()
        .forEach(
            (name, value) -> {
              out.putString(name);
              out.putString(value);
            });
  }

  /** Always the same object; null after the last. */
  public @Nullable Row next() throws IOException {
    while (!wanted || !part.nextRow()) {
      if (!part.nextUser()) {
        return null;
      }
      wanted =
          only != null
              ? only.isAlias(part.bytes(), part.user(), part.userLength())
              : plan.guests() || !part.isGuest();
    }
    Row row = builder.next();
    if (!part.isGuest()) {
      row.replaceUser(part.bytes(), part.user(), part.userLength());
    }
    if (part.millis() != NO_TIME) {
      builder.time(part.millis(), !part.isPlausible());
    }
    if (plan.kind() == InputKind.BEHAVIOR) {
      readEvent(row, part.bytes());
    } else {
      readFields(row, part.bytes());
    }
    return row;
  }

  private void readEvent(Row row, byte[] bytes) {
    builder.btag(BTAGS[EventCodec.btag(bytes, part.row())]);
    int at = part.row() + EventCodec.HEAD;
    for (Field field : EVENT_IDS) {
      if (EventCodec.idLength(bytes, at) > 0) {
        row.replaceId(field, bytes, EventCodec.idStart(bytes, at), EventCodec.idLength(bytes, at));
      }
      at = EventCodec.skipId(bytes, at);
    }
  }

  private void readFields(Row row, byte[] bytes) {
    int standing = bytes[part.row()];
    builder.standing((standing & VOID) != 0, (standing & RETURN) != 0, (standing & CONTINUES) != 0);
    in.wrap(bytes, part.row() + EventCodec.HEAD, part.rowEnd());
    for (int code = in.getSize(); code != END; code = in.getSize()) {
      Field field = FIELDS[code / 2];
      if (FieldType.of(field) == FieldType.NUMBER) {
        builder.number(field, new BigDecimal(in.getString()), code % 2 == 1);
      } else {
        int length = in.getSize();
        row.replaceId(field, bytes, in.skip(length), length);
      }
    }
    Map<String, String> extras = new LinkedHashMap<>();
    while (in.hasMore()) {
      extras.put(in.getString(), in.getString());
    }
    builder.extras(extras);
  }

  public KeptPart part() {
    return part;
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
