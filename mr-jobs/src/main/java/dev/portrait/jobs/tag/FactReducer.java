package dev.portrait.jobs.tag;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.orders.internal.MoneyRule;
import dev.portrait.ingest.orders.internal.OrderTotals;
import dev.portrait.jobs.engine.TaskFiles;
import dev.portrait.jobs.ids.Packed;
import dev.portrait.jobs.input.DayCounts;
import dev.portrait.jobs.input.ForgottenList;
import dev.portrait.jobs.input.internal.DayTable;
import dev.portrait.settings.Settings;
import dev.portrait.tags.catalogue.Source;
import dev.portrait.tags.measure.Fact;
import dev.portrait.tags.measure.Tally;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.SequenceFile;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/** Takes every measure of each user, and from visits also the scores of the visit model. */
final class FactReducer extends Reducer<Text, Packed, NullWritable, NullWritable> {
  private final Packed row = new Packed();
  private final Packed record = new Packed();
  private final DayCounts days = new DayCounts();
  private ForgottenList forgotten;
  private DistinctRows distinct;
  private DayTable visitDays;
  private Tally tally;
  private SequenceFile.Writer out;
  private @Nullable VisitScores visits;
  private @Nullable OrderFacts orders;
  private @Nullable UserCodes codes;
  private long duplicates;

  @Override
  protected void setup(Context context) throws IOException {
    TagSelection selection = TagSelection.from(context.getConfiguration());
    forgotten = ForgottenList.of(context);
    visitDays = new DayTable(new Settings(context.getConfiguration()), InputKind.VISITS);
    distinct = new DistinctRows(context.getConfiguration());
    tally = selection.tally(new Settings(context.getConfiguration()).zone());
    out = TaskFiles.sequence(context, FactJob.MEASURES + "/part", Text.class, Packed.class);
    if (selection.source() == Source.VISITS) {
      visits = new VisitScores(context, tally.place(TagSelection.PRODUCT));
    } else if (selection.source() == Source.ORDERS) {
      orders =
          new OrderFacts(
              MoneyRule.decode(context.getConfiguration().get(Convention.KEY)),
              selection.fields().contains(Field.AMOUNT.key()),
              tally,
              new Settings(context.getConfiguration()).zone());
    } else if (selection.source() == Source.USERS) {
      codes = new UserCodes(context, selection);
    }
  }

  @Override
  protected void reduce(Text user, Iterable<Packed> rows, Context context) throws IOException {
    OrderFacts guests = user.getBytes()[0] == OrderTotals.GUEST ? orders : null;
    if (guests != null) {
      distinct.dropDuplicates(
          rows,
          (bytes, from, length) -> {
            row.wrap(bytes, from, from + length);
            guests.addGuest(row);
            context.progress();
          });
      guests.endUser();
      return;
    }
    if (forgotten.contains(user)) {
      rows.forEach(dropped -> context.getCounter(FactJob.Count.FORGOTTEN).increment(1));
      return;
    }
    duplicates +=
        distinct.dropDuplicates(
            rows,
            (bytes, from, length) -> {
              row.wrap(bytes, from, from + length);
              addRow();
              context.progress();
            });
    record.clear();
    List<String> measured = tally.endUser();
    (codes == null ? measured : codes.correct(measured)).forEach(record::putString);
    if (orders != null) {
      orders.endUser();
    }
    out.append(user, record);
    if (visits != null) {
      visits.endUser(user);
      visitDays.endUser();
    }
  }

  private void addRow() {
    Fact fact;
    if (orders != null) {
      fact = orders.add(row);
    } else {
      fact = new Fact(FactMapper.readTexts(row, tally.fields().size()), row.getLong());
      tally.add(fact);
    }
    if (fact.millis() != Fact.NO_TIME) {
      days.add(fact.millis());
    }
    if (visits != null) {
      visits.add(fact);
      visitDays.countDistinct(fact.millis(), false);
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException {
    out.close();
    distinct.close();
    days.write(context);
    if (orders != null) {
      orders.write(context);
    }
    if (visits != null) {
      visits.close();
      visitDays.write(context);
    }
    context.getCounter(FactJob.Count.DUPLICATES).increment(duplicates);
    context.getCounter(FactJob.Count.REFUNDS).increment(tally.refunds());
    context.getCounter(FactJob.Count.NOT_NUMBERS).increment(tally.notNumbers());
  }
}
