package dev.portrait.tags.experiment.internal;

import dev.portrait.tags.audience.Holdout;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Users in arms, each from a moment on.
 *
 * @param name kept in lower case
 * @param id tells its users from those of a deleted experiment of the same name
 * @param audience the expression that chose its users; empty unless its kind is {@link #AUDIENCE}
 * @param arms their names, the control group's first
 * @param holdout the share that the control group should have; the other arms share the rest
 *     equally
 * @param from when its users entered; for {@link #LISTS}, when the first could
 * @param stopped when it ended
 */
public record Experiment(
    String name,
    String id,
    String kind,
    String audience,
    List<String> arms,
    double holdout,
    int seed,
    Instant from,
    @Nullable Instant stopped) {
  /** Its users are those of an audience at the start. */
  public static final String AUDIENCE = "audience";

  /** Its users and their arms were given. */
  public static final String MEMBERS = "members";

  /** Its users are whoever asks for a list of products. */
  public static final String LISTS = "lists";

  public static final String CONTROL = "control";
  public static final String TREATMENT = "treatment";
  public static final int MOST_ARMS = 20;

  /** A user's place in an experiment. */
  public record Member(String arm, Instant since) {}

  /** Throws {@link IllegalArgumentException}, with a message for people. */
  public Experiment {
    name = name.toLowerCase(Locale.ROOT);
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_-]{0,63}")) {
      throw new IllegalArgumentException(
          "an experiment's name has up to 64 letters, digits, _ and -, and starts with a letter or a digit");
    }
  }

  /** An arm's name as an expression can hold it: {@code No E-Mail} is {@code no_e-mail}. */
  public static String armName(String given) {
    return Normalizer.normalize(given, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s(),=<>!'\"]+|[.。]+$", " ")
        .strip()
        .replace(' ', '_');
  }

  public String control() {
    return arms.get(0);
  }

  /** Where Portrait splits the users, by a hash of the id. */
  public String armOf(String user) {
    return new Holdout(holdout, seed).holds(user) ? CONTROL : TREATMENT;
  }

  /** The share of the users that an arm should have. */
  public double shareOf(String arm) {
    return arm.equals(control()) ? holdout : (1 - holdout) / (arms.size() - 1);
  }

  /** Whether it decides which list a user gets now. */
  public boolean testsLists(Instant now) {
    return kind.equals(LISTS) && stopped == null && !now.isBefore(from);
  }

  public Experiment stoppedAt(Instant time) {
    return new Experiment(name, id, kind, audience, arms, holdout, seed, from, time);
  }
}
