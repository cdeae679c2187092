package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.meaning.internal.FieldType;
import dev.portrait.ingest.row.internal.RowBuilder;
import dev.portrait.ingest.value.DecimalMark;
import dev.portrait.ingest.value.NumberParser;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The row that a reader stands on. There is one for each reader, so copy what must outlive the next
 * {@link RowReader#next}. Asking for the time or a number that the row does not have is a bug, and
 * throws; a missing id or text is empty.
 */
public final class Row {
  private static final int FIELDS = Field.values().length;
  private static final Btag[] BTAGS = Btag.values();

  private final byte[][] arrays = new byte[FIELDS][];
  private final int[] offsets = new int[FIELDS];
  private final int[] lengths = new int[FIELDS];
  private final NumberParser[] numbers;
  private final Supplier<String> raw;
  private final Supplier<Map<String, String>> extras;
  private long present;
  private long percent;
  private boolean voided;
  private boolean returned;
  private boolean continued;
  private long millis;
  private boolean absurd;
  private int btag;

  Row(NumberParser[] numbers, Supplier<String> raw, Supplier<Map<String, String>> extras) {
    this.numbers = numbers;
    this.raw = raw;
    this.extras = extras;
    Arrays.fill(arrays, new byte[0]);
  }

  /** For rows that were parsed before, and are read back. */
  public static RowBuilder builder() {
    return new Builder();
  }

  private static final class Builder implements RowBuilder {
    private Map<String, String> extras = Map.of();
    private final Row row = new Row(new NumberParser[FIELDS], () -> "", () -> extras);

    Builder() {
      Arrays.setAll(row.numbers, field -> new NumberParser(DecimalMark.POINT));
    }

    @Override
    public Row next() {
      row.clear();
      Arrays.fill(row.lengths, 0);
      return row;
    }

    @Override
    public void time(long millis, boolean absurd) {
      row.setTime(millis, absurd);
    }

    @Override
    public void btag(Btag btag) {
      row.setBtag(btag.ordinal());
    }

    @Override
    public void number(Field field, BigDecimal value, boolean inPercent) {
      row.numbers[field.ordinal()].set(value);
      row.setPresent(field.ordinal());
      if (inPercent) {
        row.setPercent(field.ordinal());
      }
    }

    @Override
    public void standing(boolean isVoid, boolean isReturn, boolean continuesOrder) {
      row.setStanding(isVoid, isReturn, continuesOrder);
    }

    @Override
    public void extras(Map<String, String> others) {
      extras = others;
    }
  }

  /** False when the file has no such column, or this row no value in it. */
  public boolean has(Field field) {
    return (present & (1L << field.ordinal())) != 0;
  }

  /** The array that holds an id or a text, as normalised UTF-8. It is not to be changed. */
  public byte[] bytes(Field field) {
    return arrays[field.ordinal()];
  }

  public int offset(Field field) {
    return offsets[field.ordinal()];
  }

  public int length(Field field) {
    return lengths[field.ordinal()];
  }

  /** Any field, normalised: a time as ISO in UTC, a number in plain digits. Empty if missing. */
  public String text(Field field) {
    if (!has(field)) {
      return "";
    }
    return switch (FieldType.of(field)) {
      case ID, TEXT -> new String(bytes(field), offset(field), length(field), UTF_8);
      case NUMBER -> decimal(field).toPlainString();
      case TIME -> Instant.ofEpochMilli(millis).toString();
      case BTAG -> btag().key();
    };
  }

  public long timeMillis() {
    require(Field.TIME);
    return millis;
  }

  /** Whether the row has a time, and it lies outside the plausible range. */
  public boolean absurdTime() {
    return absurd;
  }

  public Btag btag() {
    require(Field.BTAG);
    return BTAGS[btag];
  }

  public BigDecimal decimal(Field field) {
    return parser(field).decimal();
  }

  public double number(Field field) {
    return parser(field).number();
  }

  /** Whether the number was written with a percent sign, as a discount can be. */
  public boolean inPercent(Field field) {
    return (percent & (1L << field.ordinal())) != 0;
  }

  /** How many an order line is for: 1 where the file does not say. */
  public double quantity() {
    return has(Field.QUANTITY) ? number(Field.QUANTITY) : 1;
  }

  /**
   * Whether an order line, taken by itself, is a purchase: not void, no return, and for more than
   * nothing. See {@link #continuesOrder} for lines that cannot be taken by themselves.
   */
  public boolean isPurchase() {
    return !voided && !returned && quantity() > 0;
  }

  /** Whether an order line is cancelled, failed or wholly refunded. Its status says which. */
  public boolean isVoid() {
    return voided;
  }

  /** Whether an order line gives back what was bought, whichever sign its numbers have. */
  public boolean isReturn() {
    return returned;
  }

  /**
   * Whether an order line leaves its status to another, as all but the first do in Shopify's
   * export. It is void if any line of its order is.
   */
  public boolean continuesOrder() {
    return continued;
  }

  /** The other columns by name, in order, without those that have no name or no value. */
  public Map<String, String> extras() {
    return extras.get();
  }

  /** The record as it stands in the file, decoded, without its line end. */
  public String raw() {
    return raw.get();
  }

  /** Gives the row to another user, whose id is this part of an array. */
  public void replaceUser(byte[] id, int from, int length) {
    setBytes(Field.USER.ordinal(), id, from, from + length);
  }

  /** Gives an item or a product another id, which is this part of an array. */
  public void replaceId(Field field, byte[] id, int from, int length) {
    setBytes(field.ordinal(), id, from, from + length);
  }

  void clear() {
    present = 0;
    percent = 0;
    absurd = false;
  }

  void setPresent(int field) {
    present |= 1L << field;
  }

  void setPercent(int field) {
    percent |= 1L << field;
  }

  void setStanding(boolean voided, boolean returned, boolean continued) {
    this.voided = voided;
    this.returned = returned;
    this.continued = continued;
  }

  void setText(Field field, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    setBytes(field.ordinal(), bytes, 0, bytes.length);
  }

  void setMissing(int field) {
    present &= ~(1L << field);
    offsets[field] = 0;
    lengths[field] = 0;
  }

  void setBytes(int field, byte[] array, int from, int to) {
    // Storing a reference costs a type check and a barrier, and it is nearly always the same one.
    if (arrays[field] != array) {
      arrays[field] = array;
    }
    offsets[field] = from;
    lengths[field] = to - from;
    setPresent(field);
  }

  void setTime(long millis, boolean absurd) {
    this.millis = millis;
    this.absurd = absurd;
    setPresent(Field.TIME.ordinal());
  }

  void setBtag(int ordinal) {
    btag = ordinal;
    setPresent(Field.BTAG.ordinal());
  }

  private NumberParser parser(Field field) {
    require(field);
    if (FieldType.of(field) != FieldType.NUMBER) {
      throw new IllegalArgumentException(field.key() + " is not a number");
    }
    return numbers[field.ordinal()];
  }

  private void require(Field field) {
    if (!has(field)) {
      throw new IllegalStateException("the row has no " + field.key());
    }
  }
}
