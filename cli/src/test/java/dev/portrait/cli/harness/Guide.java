package dev.portrait.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Follows a page of the manual as its reader would, in an empty folder. CONTRIBUTING.md says how
 * such a page is written.
 */
public final class Guide implements AutoCloseable {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w*) ?(\\S*)\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

  private final Path folder;
  private final int port;
  private final List<Launched> servers = new ArrayList<>();

  public Guide(Path folder) throws IOException {
    this.folder = folder;
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("bin")).resolve("portrait"), Launched.launcher());
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  /** Returns the number of commands that it has run. */
  public int follow(String page) throws IOException {
    int commands = 0;
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      if (!block.group(2).isEmpty()) {
        Path file = folder.resolve(block.group(2));
        Files.createDirectories(file.getParent());
        Files.writeString(file, block.group(3));
      } else if (block.group(1).equals("console")) {
        String text = block.group(3).replace(":8080", ":" + port).replace("\\\n", "");
        assertThat(text).as("a console block").startsWith("$ ");
        for (String step : text.substring(2).split("(?m)^\\$ ")) {
          List<String> lines = step.lines().filter(line -> !line.isBlank()).toList();
          run(lines.get(0), lines.subList(1, lines.size()));
          commands++;
        }
      }
    }
    return commands;
  }

  private void run(String command, List<String> shown) throws IOException {
    if (command.matches("bin/portrait (serve|local)\\b.*")) {
      servers.add(start("exec " + command.replace(" serve", " serve --port " + port)));
      servers.get(servers.size() - 1).await(patternOf(shown));
    } else if (command.startsWith("curl ")) {
      Served.eventually(() -> check(command, shown));
    } else {
      check(command, shown);
    }
  }

  private Launched start(String command) throws IOException {
    return new Launched(folder, Map.of(), List.of("bash", "-c", "exec 2>&1; " + command));
  }

  private void check(String command, List<String> shown) throws IOException {
    Outcome outcome = start("set -o pipefail; " + command).finish();
    assertThat(outcome.out()).as(command).containsPattern(patternOf(shown));
    assertThat(outcome.code() != 0)
        .as("whether `%s` failed, after%n%s", command, outcome.out())
        .isEqualTo(shown.stream().anyMatch(line -> line.startsWith("portrait: ")));
  }

  private static String patternOf(List<String> lines) {
    return lines.stream()
        .map(
            line ->
                Arrays.stream(line.strip().split(" +"))
                    .map(word -> Pattern.quote(word).replace("…", "\\E.*\\Q"))
                    .collect(Collectors.joining("[ \t]+")))
        .collect(Collectors.joining("(?s:.*?)"));
  }

  @Override
  public void close() throws IOException {
    for (Launched server : servers) {
      server.terminate();
    }
    Files.delete(folder.resolve("bin/portrait"));
  }
}
