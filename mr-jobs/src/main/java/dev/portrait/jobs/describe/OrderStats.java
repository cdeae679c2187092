package dev.portrait.jobs.describe;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.FileFormat;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.ingest.orders.internal.OrderExample;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderTotals;
import dev.portrait.ingest.orders.internal.OrderValuer;
import dev.portrait.ingest.orders.internal.ShopTotals;
import dev.portrait.ingest.sort.ExternalSorter;
import dev.portrait.jobs.describe.internal.OrderSummary;
import dev.portrait.jobs.ids.ByteHash;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Settings;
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
  private final Settings settings;
  private String user = "";
  private long serial;
  private final boolean dedup;

  OrderStats(InputFiles input, Settings settings) {
    this.input = input;
    this.settings = settings;
    this.formats = input.files().stream().map(InputFiles.Entry::format).toList();
    this.dedup = settings.get(Keys.DEDUP);
  }

  /** Adds to the notes what a run would say. The sorter must be empty. */
  OrderSummary collect(ExternalSorter sorter, List<String> notes, DoubleConsumer progress)
      throws IOException {
    MoneyRule guess = reading(new OrderCounts()).rule();
    Pass pass = pass(guess, sorter, progress);
    MoneyReading reading = reading(pass.valuer.counts());
    pass = reading.rule().equals(guess) ? pass : pass(reading.rule(), sorter, progress);
    notes.addAll(reading.notes());
    OrderCounts counts = pass.valuer.counts();
    ShopTotals totals = ShopTotals.of(OrderTotals.counts(pass.totals.sums(counts))).orElseThrow();
    return new OrderSummary(
        totals,
        totals.orders() - totals.anonymousOrders(),
        counts.kept(),
        counts.voided(),
        totals.revenue() == null ? List.of() : pass.example.explain(reading.rule()));
  }

  private record Pass(OrderValuer valuer, OrderTotals totals, OrderExample example) {
    void endUser() {
      valuer.endUser();
      totals.endUser();
    }
  }

  private Pass pass(MoneyRule rule, ExternalSorter sorter, DoubleConsumer progress)
      throws IOException {
    boolean hasMoney = input.has(Field.AMOUNT) || input.has(Field.PRICE);
    Pass pass =
        new Pass(
            new OrderValuer(rule, hasMoney),
            new OrderTotals(rule, hasMoney, settings.zone()),
            new OrderExample());
    RowStream.read(
        input.withAnonymous(), (file, row) -> add(row, sorter), (file, row) -> {}, progress);
    sorter.drain((bytes, from, length) -> value(pass, bytes, from, length));
    pass.endUser();
    return pass;
  }

  private MoneyReading reading(OrderCounts counts) {
    return new MoneyReading(formats, input.readSettings(), counts);
  }

  private boolean add(Row row, ExternalSorter sorter) throws IOException {
    packed.clear();
    byte[] others = (new TreeMap<>(row.extras()) + row.text(Field.TIME)).getBytes(UTF_8);
    long identity = ByteHash.of(others, 0, others.length);
    packed.putString(
        row.has(Field.USER) ? row.text(Field.USER) : OrderTotals.guestKey(row, identity));
    OrderLine.of(row).texts().forEach(packed::putString);
    packed.putString(row.text(row.has(Field.NAME) ? Field.NAME : Field.PRODUCT));
    packed.putLong(row.has(Field.TIME) && !row.absurdTime() ? row.timeMillis() : Long.MIN_VALUE);
    packed.putLong(dedup ? identity : serial++);
    sorter.add(packed.bytes(), 0, packed.limit());
    return true;
  }

  private void value(Pass pass, byte[] bytes, int from, int length) {
    packed.wrap(bytes, from, from + length);
    String next = packed.getString();
    if (!next.equals(user)) {
      pass.endUser();
      user = next;
    }
    OrderLine line = OrderLine.ofTexts(packed::getString);
    String product = packed.getString();
    if (user.charAt(0) == OrderTotals.GUEST) {
      pass.totals.addGuest(line, packed.getLong());
    } else {
      pass.totals.add(line, pass.valuer.add(line), packed.getLong());
      pass.example.add(user, line, product);
    }
  }
}
