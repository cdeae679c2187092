package dev.portrait.cli.embedded;

import dev.portrait.hbase.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A server that lives in a folder of the home. The first command that needs it runs it, and later
 * ones attach to that process, which then waits for them before it stops.
 */
final class SharedService implements Closeable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int POLLS_BEFORE_NOTE = 5;

  /** With less room a server is not started: it would fail amid its recovery. */
  private static final long LEAST_FREE_BYTES = 16 << 20;

  /** A running server. */
  interface Server extends Closeable {
    /** The loopback port on which clients reach it. */
    int port();

    /** Whether it has given up, as it does when it cannot write its log. */
    boolean hasFailed();
  }

  /** Starts the server. */
  interface Starter {
    /**
     * Takes a free port: the one that it had last time if possible, so that clients find it again.
     */
    Server start(int port) throws IOException;
  }

  private final String name;
  private final ServiceLock lock;
  private final Consumer<String> notes;
  private final @Nullable Server server;
  private final int port;
  private final ScheduledExecutorService watcher = Waiting.scheduler("service-watch", 1);
  private final CompletableFuture<String> failure = new CompletableFuture<>();

  private SharedService(
      String name, ServiceLock lock, Consumer<String> notes, @Nullable Server server, int port) {
    this.name = name;
    this.lock = lock;
    this.notes = notes;
    this.server = server;
    this.port = port;
  }

  /** With {@code mustOwn}, waits until this process can run the server, and never attaches. */
  static SharedService open(
      String name, Path folder, boolean mustOwn, Consumer<String> notes, Starter starter)
      throws IOException {
    ServiceLock lock = new ServiceLock(folder.resolve("lock"));
    Path portFile = folder.resolve("port");
    try {
      for (int polls = 0; !lock.tryOwn(); polls++) {
        if (!mustOwn && lock.tryAttach()) {
          return new SharedService(name, lock, notes, null, lastPort(portFile));
        }
        if (polls == POLLS_BEFORE_NOTE) {
          notes.accept(
              "waiting for another command that "
                  + (mustOwn ? "runs" : "is starting or stopping")
                  + " the "
                  + name
                  + " in "
                  + folder);
        }
        Waiting.pause(POLL);
      }
      if (isFull(folder)) {
        throw new IOException("the embedded " + name + " cannot start: " + noRoom(folder));
      }
      Server server = starter.start(FreePorts.take(lastPort(portFile)));
      SharedService owner = new SharedService(name, lock, notes, server, server.port());
      try {
        Files.writeString(portFile, String.valueOf(server.port()));
      } catch (IOException e) {
        server.close();
        throw e;
      }
      lock.admitGuests();
      owner.watch(server, folder);
      return owner;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static boolean isFull(Path folder) {
    return folder.toFile().getUsableSpace() < LEAST_FREE_BYTES;
  }

  private static String noRoom(Path folder) {
    return "the disk of "
        + folder
        + " is full; make room, and start again. Every acknowledged write is kept";
  }

  private void watch(Server running, Path folder) {
    Runnable look =
        () -> {
          if (running.hasFailed()) {
            failure.complete(
                "the embedded "
                    + name
                    + " has stopped"
                    + (isFull(folder)
                        ? ": " + noRoom(folder)
                        : ", perhaps because its disk was full; start again"));
          }
        };
    var unused = watcher.scheduleWithFixedDelay(look, 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Completes with the reason, fit for a user, if this process runs the server and it gives up. */
  CompletionStage<String> failure() {
    return failure;
  }

  private static int lastPort(Path file) throws IOException {
    String text = Files.exists(file) ? Files.readString(file) : "";
    return text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
  }

  int port() {
    return port;
  }

  /** An interrupted owner does not wait for its guests. */
  @Override
  public void close() throws IOException {
    Waiting.stop(watcher);
    boolean interrupted = false;
    try (lock;
        Server running = server) {
      interrupted = running != null && !awaitGuests(running);
    } finally {
      // Only now: a server's shutdown would take the flag as a reason to give up.
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean awaitGuests(Server running) throws IOException {
    for (int polls = 0; !Thread.interrupted(); polls++) {
      if (lock.tryDismissGuests() || running.hasFailed()) {
        return true;
      }
      if (polls == POLLS_BEFORE_NOTE) {
        notes.accept("waiting for the commands that are attached to this " + name + " to end");
      }
      java.util.concurrent.locks.LockSupport.parkNanos(POLL.toNanos());
    }
    return false;
  }
}
