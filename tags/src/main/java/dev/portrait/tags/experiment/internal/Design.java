package dev.portrait.tags.experiment.internal;

import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.steering.internal.Moments;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An experiment as it is asked for. Its methods throw {@link IllegalArgumentException}, with a
 * message for people.
 *
 * @param holdout the control group's share; by default a tenth, or for given arms an equal share
 * @param from a day or a time; by default now
 */
public record Design(
    String name, @Nullable Double holdout, @Nullable Integer seed, @Nullable String from) {
  private static final double DEFAULT_HOLDOUT = 0.1;
  private static final List<String> CONTROL_NAMES =
      List.of(Experiment.CONTROL, "control_group", "ctrl", "holdout", "对照组", "对照");

  /** Users with the arms that they were given elsewhere. */
  public static final class Members {
    private final Map<String, String> arms = new LinkedHashMap<>();
    private final Map<String, String> names = new TreeMap<>();

    public void add(String user, String given) {
      String arm = names.computeIfAbsent(Experiment.armName(given), name -> name);
      if (arm.isEmpty() || arm.length() > 64) {
        throw new IllegalArgumentException(
            "user " + user + ": an arm's name has 1 to 64 characters");
      }
      if (names.size() > Experiment.MOST_ARMS) {
        throw new IllegalArgumentException(
            "there are more than "
                + Experiment.MOST_ARMS
                + " arms, such as "
                + arm
                + "; a file needs a column named arm");
      }
      String other = arms.putIfAbsent(user, arm);
      if (other != null && !other.equals(arm)) {
        throw new IllegalArgumentException(
            "user " + user + " is in two arms, " + other + " and " + arm);
      }
    }

    /** By user. */
    public Map<String, String> arms() {
      return arms;
    }
  }

  /**
   * One whose users Portrait splits.
   *
   * @param usual the split where this design names none, if not the default
   */
  public Experiment split(String kind, String audience, @Nullable Holdout usual, Clock clock) {
    Holdout base = usual == null ? new Holdout(DEFAULT_HOLDOUT, Holdout.DEFAULT_SEED) : usual;
    return experiment(
        kind,
        audience,
        List.of(Experiment.CONTROL, Experiment.TREATMENT),
        new Holdout(holdout == null ? base.share() : holdout, seed == null ? base.seed() : seed),
        clock);
  }

  /** One of given arms. Takes the control group's name, unless that is a usual one. */
  public Experiment of(Members members, @Nullable String control, Clock clock) {
    List<String> arms = new ArrayList<>(members.names.keySet());
    if (arms.size() < 2) {
      throw new IllegalArgumentException(
          "an experiment needs a control group and another arm, and its members have "
              + (arms.isEmpty() ? "none" : "only " + arms.get(0)));
    }
    if (seed != null) {
      throw new IllegalArgumentException("the members' arms are given, so they take no seed");
    }
    String first =
        (control == null ? CONTROL_NAMES.stream() : Stream.of(Experiment.armName(control)))
            .filter(arms::contains)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "no arm is named "
                            + (control == null ? Experiment.CONTROL : control)
                            + "; say which of "
                            + String.join(", ", arms)
                            + " is the control"));
    arms.remove(first);
    arms.add(0, first);
    return experiment(
        Experiment.MEMBERS,
        "",
        arms,
        new Holdout(holdout == null ? 1.0 / arms.size() : holdout, 0),
        clock);
  }

  private Experiment experiment(
      String kind, String audience, List<String> arms, Holdout split, Clock clock) {
    return new Experiment(
        name,
        UUID.randomUUID().toString().substring(0, 13),
        kind,
        audience,
        List.copyOf(arms),
        split.share(),
        split.seed(),
        from == null
            ? clock.instant().truncatedTo(ChronoUnit.SECONDS)
            : Moments.parse("from", from, 0, clock.getZone()),
        null);
  }
}
