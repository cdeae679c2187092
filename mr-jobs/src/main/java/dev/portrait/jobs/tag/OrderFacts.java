package dev.portrait.jobs.tag;

import dev.portrait.ingest.orders.internal.MoneyReading;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderCounts;
import dev.portrait.ingest.orders.internal.OrderLine;
import dev.portrait.ingest.orders.internal.OrderValuer;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.InputFiles;
import dev.portrait.jobs.run.StageContext;
import dev.portrait.jobs.score.internal.OrderMoney;
import dev.portrait.tags.measure.Fact;
import dev.portrait.tags.measure.Tally;
import dev.portrait.tags.measure.Values;
import java.io.IOException;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Values a reducer's order lines, and hands them to its tally. */
final class OrderFacts {
  /** A fact's first fields are its order, amount and discount. */
  static final int OWN_FIELDS = 3;

  /** How the input's money is read. */
  record Money(InputFiles files) implements Convention {
    @Override
    public String guess() {
      return new OrderMoney(files).guess().encode();
    }

    @Override
    public String settle(StageContext context, Counters counters) throws IOException {
      OrderCounts counts = OrderMoney.read(context);
      MoneyReading reading = new OrderMoney(files).reading(counts);
      reading.notes().forEach(context::note);
      counts.byStatus().forEach(context::reportCount);
      return reading.rule().encode();
    }
  }

  private final OrderValuer valuer;
  private final Tally tally;

  /** Without {@code hasMoney}, the input has neither amounts nor prices. */
  OrderFacts(MoneyRule rule, boolean hasMoney, Tally tally) {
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
    switch (value.effect()) {
      case ADDS -> tally.add(fact);
      case TAKES_BACK -> tally.addReturn(fact);
      case LEFT_OUT -> tally.addVoid(fact);
    }
    return fact;
  }

  void endUser() {
    valuer.endUser();
  }

  OrderCounts counts() {
    return valuer.counts();
  }

  void write(TaskInputOutputContext<?, ?, ?, ?> task) throws IOException {
    OrderMoney.write(task, counts());
  }
}
