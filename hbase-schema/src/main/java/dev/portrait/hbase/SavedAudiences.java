package dev.portrait.hbase;

import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.changes.internal.Change;
import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Audience;
import dev.portrait.tags.audience.AudienceException;
import dev.portrait.tags.audience.Holdout;
import dev.portrait.tags.audience.SavedAudience;
import dev.portrait.tags.audience.internal.UserFacts;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The saved audiences, and their sizes run over run. Only expressions and counts are stored, never
 * a user: an audience is whoever matches it now. Every change is checked against all the others and
 * written atomically, so that no two writers can make a cycle or delete what the other uses.
 */
public final class SavedAudiences {
  private static final int MOST_AUDIENCES = 200;
  private static final int MOST_SIZES = 100;

  /**
   * An audience's size when it was saved, or after a publish.
   *
   * @param users without the control group
   */
  public record Size(String run, String time, long users, long control) {}

  /**
   * A saved audience with all that is known of it.
   *
   * @param usedBy the saved audiences that mention it
   * @param sizes oldest first
   * @param problem why it cannot be read with today's tags, if so
   */
  public record Report(
      String name,
      String where,
      @Nullable Holdout holdout,
      List<String> usedBy,
      List<Size> sizes,
      @Nullable String problem) {}

  /** A change that was refused, because of what else is saved. */
  public static final class Conflict extends RuntimeException {
    private final boolean nameTaken;

    private Conflict(String message) {
      this(message, false);
    }

    private Conflict(String message, boolean nameTaken) {
      super(message);
      this.nameTaken = nameTaken;
    }

    /** Whether saving it again with {@code replace} would get past this. */
    public boolean isNameTaken() {
      return nameTaken;
    }
  }

  private final Schema schema;
  private final SavedAudienceRow row;
  private final UserFacts facts;

  /** Its expressions can test tags, and no events or experiments. */
  public SavedAudiences(Schema schema) {
    this(schema, UserFacts.NONE);
  }

  /** Takes what answers the tests of events and experiments. */
  public SavedAudiences(Schema schema, UserFacts facts) {
    this.facts = facts;
    this.schema = schema;
    this.row = new SavedAudienceRow(schema);
  }

  /** As {@link Audience#parse}. The saved audiences are read only if it mentions one. */
  public Audience parse(String expression, List<Attribute> attributes) throws IOException {
    return Audience.parse(expression, attributes, neededBy(expression), facts);
  }

  /** The control groups of the saved audiences that an expression uses, through others too. */
  public Audience controlGroupsOf(String expression, List<Attribute> attributes)
      throws IOException {
    Map<String, SavedAudience> saved = neededBy(expression);
    List<Audience> groups = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(SavedAudience.namesIn(expression));
        !open.isEmpty(); ) {
      SavedAudience used = saved.get(open.pop());
      if (used != null && seen.add(used.name())) {
        open.addAll(SavedAudience.namesIn(used.where()));
        if (used.holdout() != null) {
          groups.add(used.holdout().control(used.parse(attributes, saved, facts)));
        }
      }
    }
    return new Audience.Any(groups);
  }

  private Map<String, SavedAudience> neededBy(String expression) throws IOException {
    return SavedAudience.namesIn(expression).isEmpty() ? Map.of() : row.definitions();
  }

  /** Whether an audience is saved under this name. */
  public boolean contains(String name) throws IOException {
    return row.definitions().containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** By name. */
  public List<Report> list() throws IOException {
    SavedAudienceRow.State state = row.read();
    List<Attribute> attributes = new TagCatalogue(schema).attributes();
    return state.saved().values().stream()
        .map(
            audience ->
                new Report(
                    audience.name(),
                    audience.where(),
                    audience.holdout(),
                    usersOf(audience.name(), state.saved()),
                    state.sizesOf(audience.name()),
                    problem(audience, attributes, state.saved()).orElse(null)))
        .toList();
  }

  public Optional<Report> find(String name) throws IOException {
    String key = name.toLowerCase(Locale.ROOT);
    return list().stream().filter(report -> report.name.equals(key)).findAny();
  }

  /**
   * Saves an audience, and returns its size. A changed one starts its history again, and so do
   * those that use it.
   *
   * @param replace whether a different audience of that name may go
   * @throws AudienceException for a mistake in its expression, or a cycle
   * @throws Conflict if the name is taken, there are too many, or another would stop working
   */
  public Size save(SavedAudience audience, boolean replace) throws IOException {
    Audiences audiences = Audiences.of(schema);
    String run = new PublishLog(schema).lastRun().map(PublishLog.LastRun::id).orElse("");
    while (true) {
      SavedAudienceRow.State state = row.read();
      SortedMap<String, SavedAudience> after = new TreeMap<>(state.saved());
      SavedAudience old = after.put(audience.name(), audience);
      if (old != null && !old.equals(audience) && !replace) {
        throw new Conflict("a different audience is saved as " + audience.name(), true);
      }
      if (after.size() > MOST_AUDIENCES) {
        throw new Conflict(MOST_AUDIENCES + " audiences are saved; delete one first");
      }
      audience.parse(audiences.attributes(), after, facts);
      refuseBreaking(state.saved(), after, audiences.attributes());
      List<SavedAudience> counted = withUsers(audience, after, audiences.attributes());
      List<Size> sizes = measure(audiences, counted, after, run);
      Map<String, List<Size>> histories = new HashMap<>();
      for (int i = 0; i < counted.size(); i++) {
        String name = counted.get(i).name();
        histories.put(
            name, extended(audience.equals(old) ? state.sizesOf(name) : List.of(), sizes.get(i)));
      }
      schema.create(TableKind.SHOP, List.of());
      if (row.save(state, audience, histories)) {
        new ShopRows(schema, "tags").announce(Change.DEFINITIONS);
        return sizes.get(0);
      }
    }
  }

  /** An audience, and then the working ones that use it, through others too. */
  private List<SavedAudience> withUsers(
      SavedAudience audience, SortedMap<String, SavedAudience> saved, List<Attribute> attributes) {
    List<SavedAudience> found = new ArrayList<>(List.of(audience));
    for (int i = 0; i < found.size(); i++) {
      for (String name : usersOf(found.get(i).name(), saved)) {
        SavedAudience user = requireNonNull(saved.get(name));
        if (!found.contains(user) && problem(user, attributes, saved).isEmpty()) {
          found.add(user);
        }
      }
    }
    return found;
  }

  private void refuseBreaking(
      Map<String, SavedAudience> before,
      Map<String, SavedAudience> after,
      List<Attribute> attributes) {
    for (SavedAudience other : after.values()) {
      Optional<String> problem = problem(other, attributes, after);
      if (problem.isPresent() && problem(other, attributes, before).isEmpty()) {
        throw new Conflict(
            "the saved audience " + other.name() + " would stop working: " + problem.get());
      }
    }
  }

  /**
   * Returns whether there was one of that name.
   *
   * @throws Conflict while another saved audience uses it
   */
  public boolean delete(String name) throws IOException {
    String key = name.toLowerCase(Locale.ROOT);
    while (true) {
      SavedAudienceRow.State state = row.read();
      if (!state.saved().containsKey(key)) {
        return false;
      }
      List<String> users = usersOf(key, state.saved());
      if (!users.isEmpty()) {
        throw new Conflict(
            key + " is used by " + String.join(", ", users) + ", so it was not deleted");
      }
      if (row.delete(state, key)) {
        new ShopRows(schema, "tags").announce(Change.DEFINITIONS);
        return true;
      }
    }
  }

  /**
   * Counts all saved audiences in one pass, after a run has been published.
   *
   * @param notes told of each that cannot be counted
   */
  public void recordSizes(String run, Consumer<String> notes) throws IOException {
    SavedAudienceRow.State state = row.read();
    if (state.saved().isEmpty()) {
      return;
    }
    Audiences audiences = Audiences.of(schema);
    Map<String, SavedAudience> saved = state.saved();
    List<SavedAudience> working = new ArrayList<>();
    for (SavedAudience audience : saved.values()) {
      problem(audience, audiences.attributes(), saved)
          .ifPresentOrElse(
              problem ->
                  notes.accept(
                      "the saved audience " + audience.name() + " was not counted: " + problem),
              () -> working.add(audience));
    }
    List<Size> sizes = measure(audiences, working, saved, run);
    while (true) {
      Map<String, List<Size>> histories = new HashMap<>();
      for (int i = 0; i < working.size(); i++) {
        String name = working.get(i).name();
        if (working.get(i).equals(state.saved().get(name))) {
          histories.put(name, extended(state.sizesOf(name), sizes.get(i)));
        }
      }
      if (row.setSizes(state, histories)) {
        return;
      }
      state = row.read();
    }
  }

  private List<Size> measure(
      Audiences audiences, List<SavedAudience> some, Map<String, SavedAudience> saved, String run)
      throws IOException {
    if (some.isEmpty()) {
      return List.of();
    }
    List<Audience> groups = new ArrayList<>();
    for (SavedAudience audience : some) {
      Audience all = audience.parse(audiences.attributes(), saved, facts);
      groups.add(all);
      groups.add(
          audience.holdout() == null
              ? new Audience.Any(List.of())
              : audience.holdout().control(all));
    }
    long[] counts = audiences.counts(groups);
    List<Size> sizes = new ArrayList<>();
    for (int i = 0; i < counts.length; i += 2) {
      sizes.add(new Size(run, ShopRows.now(), counts[i] - counts[i + 1], counts[i + 1]));
    }
    return sizes;
  }

  /** A run that is counted again, as when its publish is repeated, keeps one entry. */
  private static List<Size> extended(List<Size> history, Size size) {
    List<Size> sizes = new ArrayList<>(history);
    if (!sizes.isEmpty() && sizes.get(sizes.size() - 1).run.equals(size.run)) {
      sizes.remove(sizes.size() - 1);
    }
    sizes.add(size);
    return sizes.subList(Math.max(0, sizes.size() - MOST_SIZES), sizes.size());
  }

  private static List<String> usersOf(String name, SortedMap<String, SavedAudience> saved) {
    return saved.values().stream()
        .filter(other -> SavedAudience.namesIn(other.where()).contains(name))
        .map(SavedAudience::name)
        .filter(other -> !other.equals(name))
        .toList();
  }

  private Optional<String> problem(
      SavedAudience audience, List<Attribute> attributes, Map<String, SavedAudience> saved) {
    try {
      audience.parse(attributes, saved, facts);
      return Optional.empty();
    } catch (AudienceException e) {
      return Optional.of(requireNonNull(e.getMessage()));
    }
  }
}
