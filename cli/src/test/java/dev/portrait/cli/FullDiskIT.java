package dev.portrait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.portrait.cli.harness.Launched;
import dev.portrait.cli.harness.Served;
import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A home on a small tmpfs, which only the processes of one mount namespace see. */
@Tag("slow")
class FullDiskIT {
  @TempDir Path folder;
  private Launched mount;
  private Path disk;

  @BeforeEach
  void mountASmallDisk() throws IOException {
    disk = Files.createDirectory(folder.resolve("disk"));
    assumeTrue(
        System.getenv("CI") != null
            || new Launched(folder, Map.of(), List.of("env", "unshare", "-rm", "true"))
                    .finish()
                    .code()
                == 0,
        "this user cannot make a mount namespace");
    String script = "mount -t tmpfs -o size=96m none disk && echo mounted && exec cat";
    mount =
        new Launched(folder, Map.of(), List.of("unshare", "-rm", "sh", "-c", script))
            .await("mounted");
  }

  @AfterEach
  void unmount() {
    if (mount != null) {
      mount.close();
    }
  }

  private Launched inside(Object... command) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of("nsenter", "-t", "" + mount.pid(), "-U", "-m", "--preserve-credentials"));
    Stream.of(command).map(String::valueOf).forEach(words::add);
    return new Launched(folder, Map.of(), words);
  }

  private Launched portrait(Object... command) throws IOException {
    Stream<Object> start =
        Stream.of(
            System.getProperty("portrait.distribution") + "/bin/portrait",
            "--home",
            disk.resolve("home"));
    return inside(Stream.concat(start, Stream.of(command)).toArray());
  }

  private static String address(Launched server) throws IOException {
    String url = server.awaitText("The console is at (\\S+)\\s");
    Served.eventually(() -> Served.send(url, "GET", "users/u/summary", null).is(200));
    return url;
  }

  @Test
  void noAcknowledgedWriteIsLostAndEachCommandSaysWhy() throws IOException {
    List<String> acknowledged = new ArrayList<>();
    String body = "{\"interests\":[\"" + "tents ".repeat(15) + "\"]}";
    try (Launched server = portrait("serve", "--port=0")) {
      String url = address(server);
      assertThat(
              inside("dd", "if=/dev/zero", "bs=1M", "of=" + disk.resolve("ballast")).finish().err())
          .contains("No space");
      try {
        for (int user = 0;
            user < 1000
                && Served.send(url, "PUT", "users/u" + user + "/interests", body).status() == 204;
            user++) {
          acknowledged.add("u" + user);
        }
      } catch (IOException stopped) {
        assertThat(stopped).isNotInstanceOf(HttpTimeoutException.class);
      }
      assertThat(acknowledged).as("what the log's last pages have room for").hasSizeLessThan(1000);
      assertThat(server.finish().failure(1)).contains("has stopped", "is full");
    }

    assertThat(portrait("get", "u0").finish().failure(1)).contains("is full");
    assertThat(portrait("doctor").finish().out()).containsPattern("FAILED +home .*is full");

    inside("rm", disk.resolve("ballast")).finish().ok();
    try (Launched server = portrait("serve", "--port=0")) {
      String url = address(server);
      for (String user : acknowledged) {
        assertThat(
                Served.send(url, "GET", "users/" + user + "/summary", null).json().get("interests"))
            .as(user)
            .hasSize(1);
      }
      Served.send(url, "PUT", "users/later/interests", body).is(204);
    }
  }
}
