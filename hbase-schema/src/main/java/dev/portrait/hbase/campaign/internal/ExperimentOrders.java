package dev.portrait.hbase.campaign.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.hbase.history.internal.Histories;
import dev.portrait.hbase.history.internal.History;
import dev.portrait.hbase.history.internal.InputDays;
import dev.portrait.hbase.history.internal.Interaction;
import dev.portrait.tags.experiment.internal.ArmTotals;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.Experiment.Member;
import dev.portrait.tags.experiment.internal.ExperimentResult;
import dev.portrait.tags.experiment.internal.Sensitivity;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Works out what an experiment's users bought, from their histories. */
public final class ExperimentOrders {
  public static final int MOST_DAYS = 3650;

  /** One user's orders in some time, and their revenue net of returns. */
  public record Bought(int orders, double revenue) {
    void addTo(ArmTotals arm) {
      arm.add(orders, revenue);
    }
  }

  private final Schema schema;
  private final Clock clock;
  private final Histories histories;

  /** Of the order lines; or where none are published, of the log, whose purchases then count. */
  private final Optional<InputDays> days;

  private final boolean fromLog;

  /** Takes the shop's time zone with the clock. */
  public ExperimentOrders(Schema schema, Clock clock) throws IOException {
    this.schema = schema;
    this.clock = clock;
    histories = new Histories(schema);
    Map<String, InputDays> inputs = InputDays.read(schema);
    fromLog = !inputs.containsKey(InputDays.ORDERS);
    days = Optional.ofNullable(inputs.get(fromLog ? InputDays.BEHAVIOR : InputDays.ORDERS));
  }

  /** Takes the days for which each user's orders count, or null for all since they entered. */
  public ExperimentResult result(Experiment experiment, @Nullable Integer length)
      throws IOException {
    Map<String, Member> entered = new Experiments(schema).members(experiment);
    // A guest who has since signed in is one user with the member, in the arm entered first.
    Map<String, Member> members = new LinkedHashMap<>();
    Map<String, String> owners = histories.membersOf(entered.keySet());
    entered.forEach(
        (user, member) ->
            members.merge(
                owners.getOrDefault(user, user),
                member,
                BinaryOperator.minBy(Comparator.comparing(Member::since))));
    Map<String, ArmTotals> totals = new HashMap<>();
    experiment.arms().forEach(arm -> totals.put(arm, new ArmTotals()));
    histories.forEach(
        members.keySet(),
        fromLog,
        (user, history) -> {
          Member member = requireNonNull(members.get(user));
          between(history, member.since(), end(experiment, member.since(), length))
              .addTo(requireNonNull(totals.get(member.arm())));
        });
    return ExperimentResult.of(experiment, length, totals, notes(experiment, length));
  }

  private static Instant end(Experiment experiment, Instant since, @Nullable Integer length) {
    return Comparators.min(
        length == null ? Instant.MAX : since.plus(Duration.ofDays(length)),
        Objects.requireNonNullElse(experiment.stopped(), Instant.MAX));
  }

  /** What these users bought in the last days before a start for which orders are published. */
  ArmTotals before(Instant start, List<String> users) throws IOException {
    ArmTotals totals = new ArmTotals();
    Instant end =
        Comparators.min(start, days.map(known -> known.end(clock.getZone())).orElse(start));
    histories.forEach(
        users,
        fromLog,
        (user, history) ->
            between(history, end.minus(Duration.ofDays(Sensitivity.DAYS)), end).addTo(totals));
    return totals;
  }

  /** From the start, and up to the end, which is not included. */
  public Bought between(History history, Instant start, Instant end) throws IOException {
    Map<String, Double> orders = new HashMap<>();
    double revenue = 0;
    for (Interaction line : history.interactions()) {
      Instant time = Instant.ofEpochMilli(line.timeMillis());
      if (time.isBefore(start) || !time.isBefore(end)) {
        continue;
      }
      if (line.type() == Interaction.Type.ORDER
          || (fromLog && line.type() == Interaction.Type.BUY)) {
        orders.merge(
            line.order().isEmpty() ? time.toString() : line.order(), line.value(), Double::sum);
        revenue += line.value();
      } else if (line.type() == Interaction.Type.RETURN) {
        revenue += line.value();
      }
    }
    // One that only gives money back is no purchase.
    return new Bought((int) orders.values().stream().filter(value -> value >= 0).count(), revenue);
  }

  private List<String> notes(Experiment experiment, @Nullable Integer length) {
    if (days.isEmpty()) {
      return List.of(
          "No run has published orders, so only those that were sent as events count; `run --orders` adds the others.");
    }
    List<String> notes = new ArrayList<>();
    InputDays known = days.get();
    ZoneId zone = clock.getZone();
    if (fromLog) {
      notes.add(
          "No run has published orders, so these are the log's purchases, which have no revenue.");
    }
    Instant published = known.end(zone);
    if (!published.isAfter(experiment.from())
        || (length != null && published.isBefore(end(experiment, experiment.from(), length)))) {
      notes.add(
          "The published orders end on "
              + known.last()
              + (published.isAfter(experiment.from())
                  ? ", within these days"
                  : ", before the start")
              + "; later ones count only if they were sent as events.");
    }
    if (known.first().atStartOfDay(zone).toInstant().isAfter(experiment.from())) {
      notes.add(
          "The published orders begin on "
              + known.first()
              + ", after the start; any earlier ones are missing.");
    }
    return notes;
  }
}
