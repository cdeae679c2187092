package dev.portrait.jobs.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.jspecify.annotations.Nullable;

/** Catches the exceptions of in-process tasks, which Hadoop's local runner only logs. */
final class LocalFailures extends AppenderSkeleton {
  private static final LocalFailures INSTANCE = new LocalFailures();

  private final Map<String, Throwable> byJob = new ConcurrentHashMap<>();

  static void listen() {
    Logger runner = Logger.getLogger("org.apache.hadoop.mapred.LocalJobRunner");
    if (!runner.isEnabledFor(Level.WARN)) {
      runner.setLevel(Level.WARN);
    }
    runner.addAppender(INSTANCE);
  }

  /** The root cause of a failed job. The runner marks a job failed just before it logs why. */
  static @Nullable Throwable take(String jobId) throws InterruptedException {
    for (int tries = 0; tries < 100 && !INSTANCE.byJob.containsKey(jobId); tries++) {
      Thread.sleep(10);
    }
    Throwable cause = INSTANCE.byJob.remove(jobId);
    while (cause != null && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }

  @Override
  protected void append(LoggingEvent event) {
    if (event.getThrowableInformation() != null) {
      byJob.put(event.getRenderedMessage(), event.getThrowableInformation().getThrowable());
    }
  }

  @Override
  public void close() {
    byJob.clear();
  }

  @Override
  public boolean requiresLayout() {
    return false;
  }
}
