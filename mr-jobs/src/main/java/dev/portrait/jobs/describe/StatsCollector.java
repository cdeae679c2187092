package dev.portrait.jobs.describe;

import com.google.common.base.Ascii;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Reject;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.describe.internal.OrderSummary;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/** Sorts an input's rows to find the distinct ones, and counts those. */
final class StatsCollector {
  private static final int SHOWN = 3;

  /** Fields whose distinct values follow the number of users and items, not of rows. */
  private static final Set<Field> COUNTED =
      EnumSet.of(Field.USER, Field.CATE, Field.BRAND, Field.ITEM, Field.AD, Field.PRODUCT);

  private static final Set<Field> NUMBERS =
      EnumSet.of(Field.PRICE, Field.SCORE, Field.AMOUNT, Field.DISCOUNT);

  private final InputFiles input;
  private final ExternalSorter sorter;
  private final Settings settings;
  private final boolean dedup;
  private final Field[] fields;
  private static final int SHOWN_CHARS = 1000;

  private final Map<Field, IdTable> ids = new EnumMap<>(Field.class);
  private final long[] empty;
  private final long[] btags = new long[Btag.values().length];
  private final List<Map<String, String>> firstRows = new ArrayList<>();
  private final List<String> firstRejected = new ArrayList<>();
  private final Packed packed = new Packed();
  private long rows;
  private long rejected;
  private long firstTime = Long.MAX_VALUE;
  private long lastTime = Long.MIN_VALUE;

  StatsCollector(InputFiles input, ExternalSorter sorter, Settings settings) {
    this.settings = settings;
    this.dedup = settings.get(Keys.DEDUP);
    this.input = input;
    this.sorter = sorter;
    this.fields = input.kind().fields().stream().filter(input::has).toArray(Field[]::new);
    this.empty = new long[fields.length];
    Arrays.stream(fields).filter(COUNTED::contains).forEach(field -> ids.put(field, new IdTable()));
  }

  InputStats collect(DoubleConsumer progress) throws IOException {
    boolean isOrders = input.kind() == InputKind.ORDERS;
    RowStream.Skipped skipped =
        RowStream.read(
            input,
            (file, row) -> add(row),
            this::reject,
            Progress.part(progress, 0, isOrders ? 0.4 : 0.7));
    long distinct = sorter.drain(this::count);
    List<String> notes = new ArrayList<>(input.notes());
    OrderSummary orders =
        isOrders
            ? new OrderStats(input, settings)
                .collect(sorter, notes, Progress.part(progress, 0.5, 0.9))
            : null;
    long unused = skipped.ignored() + skipped.anonymous();
    Map<String, Long> distinctIds = new LinkedHashMap<>();
    ids.forEach((field, table) -> distinctIds.put(field.key(), (long) table.size()));
    Map<String, Long> emptyCells = new LinkedHashMap<>();
    for (int i = 0; i < fields.length; i++) {
      emptyCells.put(fields[i].key(), empty[i]);
    }
    Map<String, Long> byBtag = new LinkedHashMap<>();
    if (input.has(Field.BTAG)) {
      Arrays.stream(Btag.values()).forEach(btag -> byBtag.put(btag.key(), btags[btag.ordinal()]));
    }
    boolean timed = firstTime <= lastTime;
    return new InputStats(
        input.kind().key(),
        input.files().stream().map(StatsCollector::describe).toList(),
        firstRows,
        rows + unused + rejected,
        distinct + unused,
        rows - distinct,
        rejected,
        skipped.ignored(),
        skipped.absurdTimes(),
        distinctIds,
        byBtag,
        emptyCells,
        timed ? Instant.ofEpochMilli(firstTime).toString() : null,
        timed ? Instant.ofEpochMilli(lastTime).toString() : null,
        firstRejected,
        notes,
        skipped.anonymous(),
        orders);
  }

  private static Map<String, String> describe(InputFiles.Entry file) {
    Map<String, String> description = new LinkedHashMap<>();
    description.put("file", file.source().name());
    description.putAll(file.format().describe());
    return description;
  }

  private void reject(String file, Reject row) {
    if (rejected++ < SHOWN) {
      firstRejected.add(file + ":" + row.line() + ": " + row.reason());
    }
  }

  /** Packs each field after its length, which is 0 where it is missing. */
  private boolean add(Row row) throws IOException {
    packed.clear();
    for (Field field : fields) {
      if (!row.has(field)) {
        packed.putCount(0);
      } else if (field == Field.TIME) {
        packed.putCount(Long.BYTES);
        packed.putLong(row.timeMillis());
        if (!row.absurdTime()) {
          firstTime = Math.min(firstTime, row.timeMillis());
          lastTime = Math.max(lastTime, row.timeMillis());
        }
      } else if (field == Field.BTAG) {
        packed.putCount(1);
        packed.putCount(row.btag().ordinal());
      } else if (NUMBERS.contains(field)) {
        packed.putString(row.decimal(field).stripTrailingZeros().toPlainString());
      } else {
        packed.putSized(row.bytes(field), row.offset(field), row.length(field));
      }
    }
    Map<String, String> extras = row.extras();
    if (!extras.isEmpty()) {
      packed.putString(new TreeMap<>(extras).toString());
    }
    if (!dedup) {
      packed.putCount(rows);
    }
    sorter.add(packed.bytes(), 0, packed.limit());
    if (rows++ < SHOWN) {
      Map<String, String> shown = new LinkedHashMap<>();
      Arrays.stream(fields)
          .filter(row::has)
          .forEach(field -> shown.put(field.key(), row.text(field)));
      extras.forEach(shown::putIfAbsent);
      shown.replaceAll((column, cell) -> Ascii.truncate(cell, SHOWN_CHARS, "…"));
      firstRows.add(shown);
    }
    return true;
  }

  private void count(byte[] bytes, int from, int length) {
    packed.wrap(bytes, from, from + length);
    for (int i = 0; i < fields.length; i++) {
      int size = packed.getSize();
      int at = packed.skip(size);
      IdTable table = ids.get(fields[i]);
      if (size == 0) {
        empty[i]++;
      } else if (fields[i] == Field.BTAG) {
        btags[bytes[at]]++;
      } else if (table != null) {
        table.add(bytes, at, size);
      }
    }
  }
}
