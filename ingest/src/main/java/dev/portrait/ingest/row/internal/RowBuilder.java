package dev.portrait.ingest.row.internal;

import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import java.math.BigDecimal;
import java.util.Map;

/** Fills one row again and again with values that were parsed before. */
public interface RowBuilder {
  /** Empties the row, and returns it. Its ids and texts are set with {@link Row#replaceId}. */
  Row next();

  void time(long millis, boolean absurd);

  void btag(Btag btag);

  void number(Field field, BigDecimal value, boolean inPercent);

  void standing(boolean isVoid, boolean isReturn, boolean continuesOrder);

  void extras(Map<String, String> others);
}
