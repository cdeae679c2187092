package dev.portrait.cli.embedded;

import dev.portrait.hbase.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A server that lives in a folder of the home. The first command that needs it runs it, and later
 * ones attach to that process, which then waits for them before it stops.
 */
final class SharedService implements Closeable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int POLLS_BEFORE_NOTE = 5;

  /** A running server. */
  interface Server extends Closeable {
    /** The loopback port on which clients reach it. */
    int port();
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
      Server server = starter.start(FreePorts.take(lastPort(portFile)));
      Files.writeString(portFile, String.valueOf(server.port()));
      lock.admitGuests();
      return new SharedService(name, lock, notes, server, server.port());
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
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
    boolean interrupted = false;
    try (lock;
        Server running = server) {
      interrupted = running != null && !awaitGuests();
    } finally {
      // Only now: a server's shutdown would take the flag as a reason to give up.
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean awaitGuests() throws IOException {
    for (int polls = 0; !Thread.interrupted(); polls++) {
      if (lock.tryDismissGuests()) {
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
