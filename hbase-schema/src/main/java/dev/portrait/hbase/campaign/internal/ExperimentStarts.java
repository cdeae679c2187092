package dev.portrait.hbase.campaign.internal;

import com.google.common.collect.Streams;
import dev.portrait.hbase.Audiences;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.SavedAudiences;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.audience.internal.StoredFacts;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.experiment.internal.ArmTotals;
import dev.portrait.tags.experiment.internal.Design;
import dev.portrait.tags.experiment.internal.Experiment;
import dev.portrait.tags.experiment.internal.ExperimentResult;
import dev.portrait.tags.experiment.internal.ExperimentSummary;
import dev.portrait.tags.experiment.internal.Sensitivity;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts experiments. A mistake is an {@link IllegalArgumentException} with a message for people,
 * or an {@link AudienceException}.
 *
 * @param clock in the shop's time zone
 */
public record ExperimentStarts(Schema schema, Clock clock) {
  private static final int MOST_EXPERIMENTS = 200;
  private static final int PAGE = 500_000;

  /** So many users' earlier orders say how much an experiment can detect. */
  private static final int SAMPLE = 20_000;

  /** The size for which that is worked out where users enter later. */
  private static final int EXPECTED_USERS = 10_000;

  /** A start that was refused, because of the experiments that there are. */
  public static final class Conflict extends RuntimeException {
    private Conflict(String message) {
      super(message);
    }
  }

  /** A new experiment, with the users of each arm. */
  public record Started(
      ExperimentSummary experiment,
      Map<String, Long> users,
      Sensitivity detectable,
      List<String> notes) {}

  /** Takes an expression, a saved audience's name, or nothing for everyone. */
  public Started ofAudience(Design design, String given) throws IOException {
    Audiences audiences = Audiences.of(schema);
    SavedAudiences saved = StoredFacts.audiences(schema, clock);
    String name = given.strip().replaceFirst("(?i)^audience:", "");
    // A saved audience brings its control group along.
    Optional<SavedAudiences.Report> named =
        saved.contains(name) ? saved.find(name) : Optional.empty();
    String where = named.map(SavedAudiences.Report::where).orElse(given);
    Experiment experiment =
        design.split(
            Experiment.AUDIENCE,
            where,
            named.map(SavedAudiences.Report::holdout).orElse(null),
            clock);
    requireRoom(experiment);
    Audience audience =
        where.isBlank() ? Audience.everyone() : saved.parse(where, audiences.attributes());
    Map<String, String> arms = new LinkedHashMap<>();
    List<String> page = List.of("");
    do {
      page = audiences.page(audience, page.get(page.size() - 1), PAGE);
      page.forEach(user -> arms.put(user, experiment.armOf(user)));
    } while (page.size() == PAGE);
    if (Set.copyOf(arms.values()).size() < 2) {
      throw new IllegalArgumentException(
          "the audience has " + arms.size() + " users, too few for two arms with this holdout");
    }
    return create(experiment, arms);
  }

  /** Takes the control group's name, unless that is a usual one. */
  public Started ofMembers(Design design, Design.Members members, @Nullable String control)
      throws IOException {
    Experiment experiment = design.of(members, control, clock);
    requireRoom(experiment);
    return create(experiment, members.arms());
  }

  public Started ofLists(Design design) throws IOException {
    Experiment experiment = design.split(Experiment.LISTS, "", null, clock);
    for (Experiment other : requireRoom(experiment)) {
      if (other.kind().equals(Experiment.LISTS) && other.stopped() == null) {
        throw new Conflict(other.name() + " is testing the lists; stop it first");
      }
    }
    return create(experiment, Map.of());
  }

  /** Returns the others. */
  private List<Experiment> requireRoom(Experiment experiment) throws IOException {
    List<Experiment> others = new Experiments(schema).list();
    if (others.stream().anyMatch(other -> other.name().equals(experiment.name()))) {
      throw taken(experiment);
    }
    if (others.size() >= MOST_EXPERIMENTS) {
      throw new Conflict("there are " + MOST_EXPERIMENTS + " experiments; delete one first");
    }
    return others;
  }

  private static Conflict taken(Experiment experiment) {
    return new Conflict(
        "the experiment "
            + experiment.name()
            + " has started, and its arms are fixed; choose another name, or delete it");
  }

  private Started create(Experiment experiment, Map<String, String> given) throws IOException {
    Map<String, String> arms = new LinkedHashMap<>(given);
    arms.keySet().removeAll(new ForgottenUsers(schema).among(arms.keySet()));
    int step = 1 + arms.size() / SAMPLE;
    ExperimentOrders orders = new ExperimentOrders(schema, clock);
    ArmTotals before =
        orders.before(
            experiment.from(),
            Streams.mapWithIndex(arms.keySet().stream(), (user, at) -> at % step == 0 ? user : "")
                .filter(user -> !user.isEmpty())
                .toList());
    if (!new Experiments(schema).create(experiment, arms)) {
      throw taken(experiment);
    }
    Map<String, Long> users = new LinkedHashMap<>();
    experiment.arms().forEach(arm -> users.put(arm, 0L));
    arms.values().forEach(arm -> users.merge(arm, 1L, Long::sum));
    Sensitivity detectable =
        Sensitivity.of(experiment, arms.isEmpty() ? EXPECTED_USERS : arms.size(), before);
    List<String> notes = new ArrayList<>(List.of(detectable.inWords()));
    ExperimentResult.mismatch(experiment, arm -> users.getOrDefault(arm, 0L)).ifPresent(notes::add);
    if (arms.size() < given.size()) {
      notes.add(
          (given.size() - arms.size()) + " of its members have been forgotten, and are left out.");
    }
    return new Started(ExperimentSummary.of(experiment), users, detectable, notes);
  }
}
