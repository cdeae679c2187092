package dev.portrait.jobs.describe;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.ingest.orders.internal.OrderExample;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderValuer;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.describe.internal.OrderSummary;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.InputFiles;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/**
 * Sorts order lines as a run does, to find how it would read their money, and one order to show.
 */
final class OrderStats {
  private final InputFiles input;
  private final List<FileFormat> formats;
  private final Packed packed = new Packed();
  private final OrderExample example = new OrderExample();
  private final OrderValuer valuer;
  private String user = "";

  OrderStats(InputFiles input) {
    this.input = input;
    this.formats = input.files().stream().map(InputFiles.Entry::format).toList();
    this.valuer =
        new OrderValuer(
            reading(new OrderCounts()).rule(), input.has(Field.AMOUNT) || input.has(Field.PRICE));
  }

  /** Adds to the notes what a run would say. The sorter must be empty. */
  OrderSummary collect(ExternalSorter sorter, List<String> notes, DoubleConsumer progress)
      throws IOException {
    RowStream.read(input, (file, row) -> add(row, sorter), (file, row) -> {}, progress);
    sorter.drain(this::value);
    valuer.endUser();
    OrderCounts counts = valuer.counts();
    MoneyReading reading = reading(counts);
    notes.addAll(reading.notes());
    return new OrderSummary(
        counts.orders(), counts.kept(), counts.voided(), example.explain(reading.rule()));
  }

  private MoneyReading reading(OrderCounts counts) {
    return new MoneyReading(formats, input.readSettings(), counts);
  }

  private boolean add(Row row, ExternalSorter sorter) throws IOException {
    packed.clear();
    packed.putString(row.text(Field.USER));
    OrderLine.of(row).texts().forEach(packed::putString);
    packed.putString(row.text(row.has(Field.NAME) ? Field.NAME : Field.PRODUCT));
    packed.putLong(row.has(Field.TIME) ? row.timeMillis() : 0);
    byte[] others = new TreeMap<>(row.extras()).toString().getBytes(UTF_8);
    packed.putLong(ByteHash.of(others, 0, others.length));
    sorter.add(packed.bytes(), 0, packed.limit());
    return true;
  }

  private void value(byte[] bytes, int from, int length) {
    packed.wrap(bytes, from, from + length);
    String next = packed.getString();
    if (!next.equals(user)) {
      valuer.endUser();
      user = next;
    }
    OrderLine line = OrderLine.ofTexts(packed::getString);
    valuer.add(line);
    example.add(user, line, packed.getString());
  }
}
