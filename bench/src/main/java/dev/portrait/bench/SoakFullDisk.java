package dev.portrait.bench;

import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Future;

/**
 * The part of a soak that fills the disk under {@code serve}, while writes arrive. The home is on a
 * small tmpfs in a mount namespace of its own, so it needs no root and fills nothing else.
 */
final class SoakFullDisk implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Duration WRITING = Duration.ofSeconds(10);

  /** A write, and the call whose answer must then show it. */
  private record Write(String method, String path, String body, String check, String shows) {}

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path folder;
  private final Victim mount;
  private final Path ballast;
  private final List<Write> acknowledged = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private int started;
  private int written;
  private int stops;

  SoakFullDisk(Path folder) throws IOException {
    this.folder = folder.toAbsolutePath();
    Path disk = Files.createDirectories(this.folder.resolve("disk"));
    String script = "mount -t tmpfs -o size=256m none \"$0\" && echo mounted && exec cat";
    mount =
        new Victim(
            new ProcessBuilder("unshare", "-rm", "sh", "-c", script, disk.toString()),
            folder.resolve("mount.log"),
            PATIENCE);
    if (mount.await("(mounted)").isEmpty()) {
      throw new IOException("cannot mount a tmpfs; see " + mount.log() + ", or pass --fills 0");
    }
    ballast = Path.of("/proc/" + mount.handle().pid() + "/root" + disk, "ballast");
  }

  private Victim serve() throws IOException {
    ProcessBuilder launcher =
        Bench.launcher("1g", folder.resolve("disk/home"), List.of("serve", "--port=0"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "nsenter", "-t", "" + mount.handle().pid(), "-U", "-m", "--preserve-credentials"));
    command.addAll(launcher.command());
    return new Victim(
        launcher.command(command), folder.resolve("serve-" + ++started + ".log"), PATIENCE);
  }

  private static String address(Victim server) throws IOException {
    return server
        .await("The console is at (\\S+)")
        .orElseThrow(() -> new IOException("serve did not start; see " + server.log()));
  }

  /** Fills the disk at a seeded moment. Every other time it has room again a moment later. */
  void fill(Random random) throws IOException {
    Duration before = Duration.ofMillis(random.nextInt(6000));
    Duration full = random.nextBoolean() ? WRITING : Duration.ofMillis(random.nextInt(500));
    try (Victim server = serve()) {
      String url = address(server);
      Future<Boolean> filling =
          Waiting.inBackground(
              "ballast",
              () -> {
                Waiting.pause(before);
                try (OutputStream out = Files.newOutputStream(ballast)) {
                  while (true) {
                    out.write(new byte[1 << 20]);
                  }
                } catch (IOException noRoom) {
                  Waiting.pause(full);
                }
                return Files.deleteIfExists(ballast);
              });
      long end = System.nanoTime() + before.plus(WRITING).toNanos();
      while (System.nanoTime() < end && server.handle().isAlive()) {
        write(url);
      }
      Waiting.result(filling);
      if (!server.kill()) {
        stops++;
        if (server.await("(portrait: the embedded \\w+ has stopped)").isEmpty()) {
          failures.add("ended without saying why: " + server.log());
        }
      }
    }
  }

  private void write(String url) throws IOException {
    String user = "u" + written;
    String path = "users/" + user;
    Write write =
        switch (written++ % 10) {
          case 0 ->
              new Write("DELETE", path, "", "PUT " + path + "/interests", "has been forgotten");
          case 1, 2, 3, 4 ->
              new Write(
                  "POST",
                  "events",
                  "{\"user\":\"" + user + "\",\"btag\":\"buy\",\"cate\":\"tents\"}",
                  "GET " + path,
                  "tents");
          default ->
              new Write(
                  "PUT",
                  path + "/interests",
                  "{\"interests\":[\"woks\"]}",
                  "GET " + path + "/summary",
                  "woks");
        };
    if (call(url, write.method, write.path, write.body)
        .filter(answer -> answer.statusCode() < 300)
        .isPresent()) {
      acknowledged.add(write);
    } else {
      Waiting.pause(Duration.ofMillis(50));
    }
  }

  private Optional<HttpResponse<String>> call(String url, String method, String path, String body)
      throws IOException {
    try {
      return Optional.of(
          http.send(
              HttpRequest.newBuilder(URI.create(url + "api/v1/" + path))
                  .timeout(Duration.ofSeconds(10))
                  .header("Content-Type", "application/json")
                  .method(method, HttpRequest.BodyPublishers.ofString(body))
                  .build(),
              HttpResponse.BodyHandlers.ofString()));
    } catch (IOException stopped) {
      return Optional.empty();
    } catch (InterruptedException e) {
      throw Waiting.interrupted(e);
    }
  }

  /** Counts a write that was never sent as acknowledged. */
  void tamper() {
    acknowledged.add(
        new Write("PUT", "users/unsent/interests", "", "GET users/unsent/summary", "woks"));
  }

  /** The acknowledged writes that a new server does not show once its consumer has had a minute. */
  List<String> lost() throws IOException {
    List<Write> missing = acknowledged;
    try (Victim server = serve()) {
      String url = address(server);
      for (long end = System.nanoTime() + Duration.ofMinutes(1).toNanos();
          !missing.isEmpty() && System.nanoTime() < end; ) {
        List<Write> still = new ArrayList<>();
        for (Write write : missing) {
          String[] check = write.check.split(" ");
          String body = check[0].equals("PUT") ? "{\"interests\":[]}" : "";
          if (call(url, check[0], check[1], body)
              .filter(answer -> answer.body().contains(write.shows))
              .isEmpty()) {
            still.add(write);
          }
        }
        missing = still;
        Waiting.pause(Duration.ofSeconds(1));
      }
    }
    return missing.stream()
        .map(write -> write.method + " " + write.path + " " + write.body)
        .toList();
  }

  List<String> failures() {
    return acknowledged.isEmpty() ? List.of("no write was ever acknowledged") : failures;
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "%,d of %,d writes acknowledged; serve stopped by itself %d times",
        acknowledged.size(),
        written,
        stops);
  }

  @Override
  public void close() {
    mount.close();
  }
}
