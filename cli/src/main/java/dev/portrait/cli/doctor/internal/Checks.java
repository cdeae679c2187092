package dev.portrait.cli.doctor.internal;

import dev.portrait.cli.doctor.internal.Finding.Status;
import dev.portrait.cli.session.internal.Refusals;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.Waiting;
import dev.portrait.settings.UsageException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs checks in parallel, each after those that it needs, and all within one time limit. */
final class Checks implements AutoCloseable {
  /** A check that has been started. */
  record Check(String name, String remedy, List<Check> needs, Future<Finding> outcome) {
    /** Waits for its end. */
    boolean passes() throws IOException {
      return Waiting.result(outcome).status() == Status.OK;
    }
  }

  /** A check's own verdict, whose message already has the remedy or the reason for skipping. */
  static final class Verdict extends IOException {
    private final Status status;

    Verdict(Status status, String message) {
      super(message);
      this.status = status;
    }
  }

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Check> started = new ArrayList<>();
  private final String namespace;
  private final Duration limit;
  private final long deadline;

  Checks(String namespace, Duration limit) {
    this.namespace = namespace;
    this.limit = limit;
    this.deadline = System.nanoTime() + limit.toNanos();
  }

  /**
   * Starts a trial, which returns what it found or throws.
   *
   * @param remedy for a failure that does not bring its own
   */
  Check start(String name, String remedy, Callable<String> trial, Check... needs) {
    Future<Finding> outcome =
        threads.submit(
            () -> {
              for (Check need : needs) {
                if (!need.passes()) {
                  return new Finding(name, Status.SKIPPED, "needs " + need.name());
                }
              }
              return attempt(name, remedy, trial);
            });
    Check check = new Check(name, remedy, List.of(needs), outcome);
    started.add(check);
    return check;
  }

  private Finding attempt(String name, String remedy, Callable<String> trial) {
    try {
      return new Finding(name, Status.OK, trial.call());
    } catch (Verdict verdict) {
      return new Finding(name, verdict.status, String.valueOf(verdict.getMessage()));
    } catch (Exception | LinkageError e) {
      boolean hasRemedy = e instanceof UsageException || e instanceof StoreException;
      String cause =
          (e instanceof IOException || hasRemedy ? String.valueOf(e.getMessage()) : e.toString())
              .lines()
              .findFirst()
              .orElse("");
      String detail = hasRemedy ? cause : cause + "; " + remedy;
      return new Finding(name, Status.FAILED, Refusals.explain(e, namespace).orElse(detail));
    }
  }

  /** Waits until all have ended or the time is up. They are in the order of their starts. */
  List<Finding> findings() throws IOException {
    List<Finding> findings = new ArrayList<>();
    for (Check check : started) {
      try {
        findings.add(check.outcome().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
      } catch (TimeoutException e) {
        findings.add(overdue(check));
      } catch (InterruptedException e) {
        throw Waiting.interrupted(e);
      } catch (ExecutionException e) {
        throw new IOException("the check " + check.name() + " broke: " + e.getCause(), e);
      }
    }
    return findings;
  }

  private Finding overdue(Check check) {
    for (Check need : check.needs()) {
      if (!need.outcome().isDone()) {
        return new Finding(check.name(), Status.SKIPPED, "needs " + need.name());
      }
    }
    return new Finding(
        check.name(),
        Status.FAILED,
        "no answer in " + limit.toSeconds() + " s; " + check.remedy() + ", or raise --timeout");
  }

  /** The interrupt makes a check that is still running kill its job. */
  @Override
  public void close() {
    Waiting.stop(threads);
  }
}
