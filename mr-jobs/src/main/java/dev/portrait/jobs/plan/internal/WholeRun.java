package dev.portrait.jobs.plan.internal;

import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.NoRowsException;
import dev.portrait.jobs.engine.Progress;
import dev.portrait.jobs.input.Inputs;
import dev.portrait.jobs.run.Chain;
import dev.portrait.jobs.run.RunFolder;
import dev.portrait.jobs.run.Stage;
import dev.portrait.jobs.run.internal.EmptyInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every stage that some inputs allow. An input that yields nothing is left out with a note, so its
 * columns stay as they are and the others' are published. If no input about users would remain, it
 * is an error.
 */
public final class WholeRun {
  private static final Set<InputKind> CATALOGUES = Set.of(InputKind.ADS, InputKind.PRODUCTS);

  /** Plans the stages of some inputs. */
  public interface Planner {
    List<Stage> plan(Inputs inputs) throws IOException;
  }

  /** Adds inputs that the user has not named: the stored events. */
  public interface Source {
    Inputs addTo(Inputs named) throws IOException;
  }

  private final Planner planner;
  private Optional<Source> unread;
  private final Progress progress;
  private Inputs inputs;
  private List<Stage> plan = List.of();
  private @Nullable InputException lastRefusal;

  /** Examines the files, and leaves out the inputs that have no rows. */
  public WholeRun(Inputs given, Optional<Source> more, Planner planner, Progress progress)
      throws IOException {
    this.unread = more;
    this.planner = planner;
    this.progress = progress;
    this.inputs = given;
    for (InputKind kind : InputKind.values()) {
      try {
        inputs.files(kind);
      } catch (NoRowsException e) {
        leaveOut(kind, e);
      }
    }
  }

  /** Plans now, so that a mistake is found before anything is locked or made. */
  public void prepare() throws IOException {
    if (unread.isPresent()) {
      inputs = unread.get().addTo(inputs);
      unread = Optional.empty();
      if (lastRefusal != null && CATALOGUES.containsAll(inputs.kinds())) {
        throw lastRefusal;
      }
    }
    if (plan.isEmpty()) {
      plan = planner.plan(inputs);
    }
  }

  /** Brings the named run, or a fitting one, up to date. The caller holds the home's lock. */
  public RunFolder execute(Chain chain, Optional<String> named) throws IOException {
    Optional<String> id = named;
    while (true) {
      prepare();
      RunFolder run = chain.runFor(plan, id);
      try {
        chain.execute(run, plan);
        return run;
      } catch (InputException e) {
        leaveOut(EmptyInput.behind(e).orElseThrow(() -> e), e);
        id = Optional.of(run.id());
      }
    }
  }

  private void leaveOut(InputKind empty, InputException reason) {
    Inputs others = inputs.without(empty);
    if (!inputs.kinds().contains(empty)
        || (unread.isEmpty() && CATALOGUES.containsAll(others.kinds()))) {
      throw reason;
    }
    progress.note(
        "going on without "
            + (inputs.paths(empty).isEmpty()
                ? "the stored " + empty.key() + " events"
                : "--" + empty.key())
            + ", whose columns stay as they are: "
            + reason.getMessage());
    inputs = others;
    lastRefusal = reason;
    plan = List.of();
  }
}
