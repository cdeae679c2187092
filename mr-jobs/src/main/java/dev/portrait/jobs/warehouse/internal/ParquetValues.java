package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.table.internal.TextRow;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;

/** Takes a Parquet column's stored values from the library, and writes them as what they mean. */
final class ParquetValues extends PrimitiveConverter {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private enum Meaning {
    PLAIN,
    TEXT,
    UNSIGNED,
    DECIMAL,
    DATE,
    CLOCK,
    INSTANT,
    LOCAL_TIME,
    INT96,
    UUID
  }

  /** The scale is a decimal's digits after the point, or a time's units in a second. */
  private record Reading(Meaning meaning, long scale) {}

  private final Meaning meaning;
  private final long scale;
  private final TextRow text;

  ParquetValues(SchemaElement column, TextRow text) {
    Reading reading = reading(column);
    this.meaning = reading.meaning();
    this.scale = reading.scale();
    this.text = text;
  }

  private static Reading reading(SchemaElement column) {
    if (column.getType() == Type.INT96) {
      return new Reading(Meaning.INT96, 0);
    }
    LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
    if (logical.isSetTIMESTAMP()) {
      return new Reading(
          logical.getTIMESTAMP().isIsAdjustedToUTC() ? Meaning.INSTANT : Meaning.LOCAL_TIME,
          perSecond(logical.getTIMESTAMP().getUnit()));
    } else if (logical.isSetTIME()) {
      return new Reading(Meaning.CLOCK, perSecond(logical.getTIME().getUnit()));
    } else if (logical.isSetDECIMAL()) {
      return new Reading(Meaning.DECIMAL, logical.getDECIMAL().getScale());
    } else if (logical.isSetUUID() || logical.isSetDATE()) {
      return new Reading(logical.isSetUUID() ? Meaning.UUID : Meaning.DATE, 0);
    } else if (!column.isSetConverted_type()) {
      return new Reading(Meaning.PLAIN, 0);
    }
    return switch (column.getConverted_type()) {
      case UTF8, ENUM, JSON -> new Reading(Meaning.TEXT, 0);
      case DECIMAL -> new Reading(Meaning.DECIMAL, column.getScale());
      case DATE -> new Reading(Meaning.DATE, 0);
      case TIME_MILLIS -> new Reading(Meaning.CLOCK, 1000);
      case TIME_MICROS -> new Reading(Meaning.CLOCK, 1_000_000);
      case TIMESTAMP_MILLIS -> new Reading(Meaning.INSTANT, 1000);
      case TIMESTAMP_MICROS -> new Reading(Meaning.INSTANT, 1_000_000);
      case UINT_32, UINT_64 -> new Reading(Meaning.UNSIGNED, 0);
      default -> new Reading(Meaning.PLAIN, 0);
    };
  }

  private static long perSecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
  }

  @Override
  public void addBoolean(boolean value) {
    text.add(Boolean.toString(value));
  }

  @Override
  public void addFloat(float value) {
    text.addFloat(value);
  }

  @Override
  public void addDouble(double value) {
    text.addDouble(value);
  }

  @Override
  public void addInt(int value) {
    addLong(meaning == Meaning.UNSIGNED ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    switch (meaning) {
      case PLAIN -> text.add(value);
      case INSTANT, LOCAL_TIME ->
          text.addTimestamp(Math.floorDiv(value, scale / 1000), meaning == Meaning.INSTANT);
      case DECIMAL -> text.add(BigDecimal.valueOf(value, (int) scale));
      case DATE -> text.addDate(value);
      case CLOCK -> text.addClock(value, scale);
      default -> text.add(Long.toUnsignedString(value));
    }
  }

  @Override
  public void addBinary(Binary value) {
    byte[] bytes = value.getBytesUnsafe();
    switch (meaning) {
      case TEXT -> text.add(bytes, 0, bytes.length);
      case DECIMAL -> text.add(new BigDecimal(new BigInteger(bytes), (int) scale));
      case INT96 -> {
        ByteBuffer parts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long ofDay = Math.floorDiv(parts.getLong(), 1_000_000);
        text.addTimestamp((parts.getInt() - JULIAN_DAY_OF_1970) * 86_400_000 + ofDay, true);
      }
      case UUID -> {
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        text.add(new UUID(halves.getLong(), halves.getLong()).toString());
      }
      default -> text.addBinary(bytes, 0, bytes.length);
    }
  }
}
