package dev.portrait.oozie;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.oozie.client.CoordinatorAction;
import org.apache.oozie.client.CoordinatorJob;
import org.apache.oozie.client.WorkflowAction;
import org.apache.oozie.client.WorkflowJob;

/**
 * Where a workflow or a coordinator stands, in Oozie's own words.
 *
 * @param cause a workflow's latest error, which is the kill node's if it got there; else empty
 * @param steps a workflow's stages so far, or a coordinator's days
 */
public record JobState(String id, String status, String cause, List<Step> steps) {
  private static final Set<String> FAILURES = Set.of("KILLED", "FAILED", "DONEWITHERROR");

  /** A stage or a day. The detail is an error, a missing input, a workflow's id, or empty. */
  public record Step(String name, String status, String detail) {}

  public boolean failed() {
    return FAILURES.contains(status);
  }

  public boolean ended() {
    return failed() || status.equals("SUCCEEDED");
  }

  static JobState of(WorkflowJob job) {
    List<Step> steps =
        job.getActions().stream().filter(JobState::isWorthShowing).map(JobState::stage).toList();
    String cause =
        steps.stream()
            .map(Step::detail)
            .reduce("", (older, newer) -> newer.isEmpty() ? older : newer);
    return new JobState(job.getId(), job.getStatus().name(), cause, steps);
  }

  static JobState of(CoordinatorJob job) {
    List<Step> steps = job.getActions().stream().map(JobState::day).toList();
    return new JobState(job.getId(), job.getStatus().name(), "", steps);
  }

  /** Of the control nodes, such as {@code :FORK:} and {@code switch}, only the kill node is. */
  private static boolean isWorthShowing(WorkflowAction action) {
    return !action.getType().matches(":.*|switch") || action.getErrorMessage() != null;
  }

  private static Step stage(WorkflowAction action) {
    // Oozie calls a kill node that did its work OK, which reads wrong beside an error.
    String status = action.getType().equals(":KILL:") ? "KILLED" : action.getStatus().name();
    return new Step(action.getName(), status, Objects.toString(action.getErrorMessage(), ""));
  }

  private static Step day(CoordinatorAction action) {
    String missing = Objects.toString(action.getMissingDependencies(), "");
    String detail =
        missing.isEmpty()
            ? Objects.toString(
                action.getErrorMessage(), Objects.toString(action.getExternalId(), ""))
            : "needs " + missing.split("#")[0];
    String date = action.getNominalTime().toInstant().toString().split("T")[0];
    return new Step(date, action.getStatus().name(), detail);
  }
}
