package dev.portrait.hbase.audience.internal;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.hbase.history.internal.Histories;
import dev.portrait.tags.audience.internal.EventFilter;
import dev.portrait.tags.audience.internal.EventQuery;
import dev.portrait.tags.audience.internal.UserFacts;
import dev.portrait.tags.experiment.internal.Experiment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Answers an expression's tests of events and experiments from HBase. */
public final class StoredFacts implements UserFacts {
  interface Read<T> {
    T get() throws IOException;
  }

  private final Schema schema;
  private final boolean everyone;

  private final Consumer<String> notes;
  private final Supplier<KnownEvents> known;

  /** Saved audiences are parsed several times over, and may ask the same. */
  private final Map<EventQuery, EventFilter> filters = new HashMap<>();

  private StoredFacts(Schema schema, Clock clock, boolean everyone, Consumer<String> notes) {
    this.notes = notes;
    known = Suppliers.memoize(() -> unchecked(() -> new KnownEvents(schema, clock)));
    this.schema = schema;
    this.everyone = everyone;
  }

  /**
   * For one question about all users, on one thread: each test is read once, for everyone.
   *
   * @param clock in the shop's time zone
   */
  public static SavedAudiences audiences(Schema schema, Clock clock) {
    return audiences(schema, clock, note -> {});
  }

  /** The same for a caller who is to be told what an answer lacks. */
  public static SavedAudiences audiences(Schema schema, Clock clock, Consumer<String> notes) {
    return new SavedAudiences(schema, new StoredFacts(schema, clock, true, notes));
  }

  /** For expressions that are kept, and asked about one user at a time: nothing is remembered. */
  public static SavedAudiences forSingleUsers(Schema schema, Clock clock) {
    return new SavedAudiences(schema, new StoredFacts(schema, clock, false, note -> {}));
  }

  @Override
  public Test inExperiment(String name, String arm) {
    Experiments experiments = new Experiments(schema);
    List<Experiment> all = unchecked(experiments::list);
    Experiment experiment =
        all.stream()
            .filter(known -> known.name().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no experiment `"
                            + name
                            + "`"
                            + (all.isEmpty()
                                ? ""
                                : "; there are "
                                    + String.join(", ", Lists.transform(all, Experiment::name)))));
    if (!arm.isEmpty() && !experiment.arms().contains(arm)) {
      throw new IllegalArgumentException(
          name + " has no arm `" + arm + "`; it has " + String.join(", ", experiment.arms()));
    }
    Predicate<Experiment.Member> inArm = member -> arm.isEmpty() || member.arm().equals(arm);
    if (!everyone) {
      return new Test(
          user -> unchecked(() -> experiments.memberOf(experiment, user)).filter(inArm).isPresent(),
          Set::of);
    }
    Supplier<Set<String>> users =
        Suppliers.memoize(
            () -> {
              Map<String, Experiment.Member> members =
                  unchecked(() -> experiments.members(experiment));
              members.values().removeIf(inArm.negate());
              return members.keySet();
            });
    return new Test(user -> users.get().contains(user), users);
  }

  @Override
  public Test times(EventQuery query, IntPredicate accepts) {
    EventFilter filter =
        filters.computeIfAbsent(query, first -> unchecked(() -> known.get().filter(query, notes)));
    boolean usual = accepts.test(0);
    IntPredicate remarkable = usual ? accepts.negate() : accepts;
    if (!everyone) {
      Histories histories = unchecked(() -> new Histories(schema));
      return new Test(
          user ->
              usual
                  == unchecked(
                          () -> new EventCounts(filter, remarkable).of(histories, Set.of(user)))
                      .users()
                      .isEmpty(),
          Set::of);
    }
    Supplier<Set<String>> users =
        Suppliers.memoize(
            () -> {
              EventCounts counts =
                  unchecked(() -> new EventCounts(filter, remarkable).ofEveryone(schema));
              if (counts.incomplete() > 0) {
                notes.accept(
                    "users with more events than a history holds are judged by their newest: "
                        + counts.incomplete());
              }
              return counts.users();
            });
    return new Test(user -> usual != users.get().contains(user), users);
  }

  static <T> T unchecked(Read<T> read) {
    try {
      return read.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
