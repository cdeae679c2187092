package dev.portrait.jobs.tag;

import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderTotals;
import dev.portrait.ingest.orders.internal.OrderValuer;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.OrderMoney;
import dev.portrait.tags.measure.Fact;
import dev.portrait.tags.measure.Tally;
import dev.portrait.tags.measure.Values;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Values a reducer's order lines, and hands them to its tally. */
final class OrderFacts {
  /** A fact's first fields are its order, amount and discount. */
  static final int OWN_FIELDS = 3;

  private static final String TOTALS = "totals";

  /** How the input's money is read. */
  record Money(InputFiles files) implements Convention {
    @Override
    public String guess() {
      return new OrderMoney(files).guess().encode();
    }

    @Override
    public String settle(StageContext context, Counters counters) throws IOException {
      Map<String, BigDecimal> sums = new TreeMap<>();
      context
          .folders()
          .forEachRecord(
              new Path(context.output(), TOTALS),
              new Text(),
              new Text(),
              (key, sum) ->
                  OrderTotals.merge(sums, key.toString(), new BigDecimal(sum.toString())));
      OrderTotals.counts(sums).forEach(context::reportCount);
      OrderCounts counts = OrderMoney.read(context);
      MoneyReading reading = new OrderMoney(files).reading(counts);
      reading.notes().forEach(context::note);
      counts.byStatus().forEach(context::reportCount);
      return reading.rule().encode();
    }
  }

  private final OrderValuer valuer;
  private final OrderTotals totals;
  private final Tally tally;

  /** Without {@code hasMoney}, the input has neither amounts nor prices. */
  OrderFacts(MoneyRule rule, boolean hasMoney, Tally tally, ZoneId zone) {
    this.totals = new OrderTotals(rule, hasMoney, zone);
    this.valuer = new OrderValuer(rule, hasMoney);
    this.tally = tally;
  }

  /** Takes what {@link FactMapper} emitted. */
  Fact add(Packed row) {
    OrderLine line = OrderLine.ofTexts(row::getString);
    OrderValuer.Value value = valuer.add(line);
    String[] texts = FactMapper.readTexts(row, tally.fields().size());
    texts[0] = line.order();
    texts[1] = Values.plain(value.amount());
    texts[2] = line.discount() == null ? "" : Values.plain(value.discount());
    Fact fact = new Fact(texts, row.getLong());
    totals.add(line, value, fact.millis());
    switch (value.effect()) {
      case ADDS -> tally.add(fact);
      case TAKES_BACK -> tally.addReturn(fact);
      case LEFT_OUT -> tally.addVoid(fact);
    }
    return fact;
  }

  /** The same for a guest's line, which counts only in the totals. */
  void addGuest(Packed row) {
    OrderLine line = OrderLine.ofTexts(row::getString);
    FactMapper.readTexts(row, tally.fields().size());
    totals.addGuest(line, row.getLong());
  }

  void endUser() {
    valuer.endUser();
    totals.endUser();
  }

  OrderCounts counts() {
    return valuer.counts();
  }

  void write(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
    OrderMoney.write(task, counts());
    try (SequenceFile.Writer out =
        TaskFiles.sequence(task, TOTALS + "/part", Text.class, Text.class)) {
      for (Map.Entry<String, BigDecimal> sum : totals.sums(counts()).entrySet()) {
        out.append(new Text(sum.getKey()), new Text(sum.getValue().toString()));
      }
    }
  }
}
