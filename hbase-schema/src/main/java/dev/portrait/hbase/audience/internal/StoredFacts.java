package dev.portrait.hbase.audience.internal;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.tags.audience.internal.EventQuery;
import dev.portrait.tags.audience.internal.UserFacts;
import dev.portrait.tags.experiment.internal.Experiment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Answers an expression's tests of events and experiments from HBase. */
public final class StoredFacts implements UserFacts {
  private interface Read<T> {
    T get() throws IOException;
  }

  private final Schema schema;
  private final Clock clock;
  private final boolean everyone;

  private StoredFacts(Schema schema, Clock clock, boolean everyone) {
    this.schema = schema;
    this.clock = clock;
    this.everyone = everyone;
  }

  /**
   * For one question about all users, on one thread: each test is read once, for everyone.
   *
   * @param clock in the shop's time zone
   */
  public static SavedAudiences audiences(Schema schema, Clock clock) {
    return new SavedAudiences(schema, new StoredFacts(schema, clock, true));
  }

  /** For expressions that are kept, and asked about one user at a time: nothing is remembered. */
  public static SavedAudiences forSingleUsers(Schema schema, Clock clock) {
    return new SavedAudiences(schema, new StoredFacts(schema, clock, false));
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
    throw new IllegalArgumentException("events cannot be asked about in " + clock.getZone());
  }

  private static <T> T unchecked(Read<T> read) {
    try {
      return read.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
