package dev.portrait.cli.session;

import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ends a command as Ctrl-C would when an embedded server that it runs has given up. */
final class ServerFailure {
  private final Thread command = Thread.currentThread();
  private final ScheduledExecutorService interrupter = Waiting.scheduler("server-failure", 1);
  private @Nullable String reason;

  /** Interrupts again and again, since the command may wait for a call that can never end. */
  synchronized void report(String why) {
    if (reason == null && !interrupter.isShutdown()) {
      reason = why;
      var unused = interrupter.scheduleWithFixedDelay(command::interrupt, 0, 2, TimeUnit.SECONDS);
    }
  }

  /** Once the command has ended: stops interrupting, and throws if a server had failed. */
  synchronized void rethrow() throws IOException {
    Waiting.stop(interrupter);
    if (reason != null) {
      throw new IOException(reason);
    }
  }
}
