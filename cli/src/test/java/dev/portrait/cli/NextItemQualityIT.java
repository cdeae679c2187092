package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.cli.harness.Logs;
import dev.portrait.cli.harness.Served;
import dev.portrait.cli.harness.SharedKafka;
import dev.portrait.cli.harness.Shop;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The API's list for the next item on public data, with the default settings. */
@Tag("slow")
@Tag("records")
class NextItemQualityIT {
  private static final long START = 1_700_000_000;
  private static final int YEAR = 31_536_000;

  @TempDir Path folder;

  private static List<List<String>> lines(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Logs.real(name)))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> List.of(line.split("\\s+")))
          .toList();
    }
  }

  private Served serve(StringBuilder log) throws IOException {
    Shop shop = new Shop(folder);
    shop.portrait("run", "--behavior", shop.write("log.csv", "user,time,btag,item\n" + log)).ok();
    SharedKafka.connect(shop);
    return new Served(shop, "--no-consume");
  }

  /** The place of a line's last id in the list that the API gives for it, from 1; else 0. */
  private static int place(Served server, String path, String body, List<String> line) {
    try {
      return 1
          + Served.send(server.url(), body == null ? "GET" : "POST", path, body)
              .each("id")
              .indexOf(line.get(line.size() - 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertAtLeast(
      String what, int[] places, IntToDoubleFunction gain, double least) {
    PublishedQualityIT.assertAtLeast(
        what,
        Arrays.stream(places)
            .mapToDouble(place -> place == 0 ? 0 : gain.applyAsDouble(place))
            .average()
            .orElseThrow(),
        least);
  }

  @Test
  void diginetica() throws IOException {
    List<List<String>> sessions = lines("diginetica/train.txt.gz");
    StringBuilder log = new StringBuilder();
    for (int session = 0; session < sessions.size(); session++) {
      for (int at = 0; at < sessions.get(session).size(); at++) {
        log.append(
            "s"
                + session
                + ","
                + (START + 60L * session + 30 * at)
                + ",pv,"
                + sessions.get(session).get(at)
                + "\n");
      }
    }
    try (Served server = serve(log)) {
      int[] places =
          lines("diginetica/cases.tsv.gz").parallelStream()
              .mapToInt(
                  line ->
                      place(
                          server,
                          "recommendations/products?limit=20",
                          line.stream()
                              .limit(line.size() - 1)
                              .map(item -> "{\"item\":\"" + item + "\"}")
                              .collect(Collectors.joining(",", "{\"events\":[", "]}")),
                          line))
              .toArray();
      assertAtLeast("diginetica HR@20", places, place -> 1, 0.555);
      assertAtLeast("diginetica MRR@20", places, place -> 1.0 / place, 0.20);
    }
  }

  @Test
  void amazonBeauty() throws IOException {
    List<List<String>> users = lines("amazon-beauty/sequences.txt.gz");
    StringBuilder log = new StringBuilder();
    for (List<String> user : users) {
      for (int at = 1; at < user.size() - 1; at++) {
        long time = START + Long.parseLong(user.get(0)) + (long) YEAR * at / (user.size() - 1);
        log.append(user.get(0) + "," + time + ",buy," + user.get(at) + "\n");
      }
    }
    try (Served server = serve(log)) {
      int[] places =
          users.parallelStream()
              .mapToInt(
                  user ->
                      place(
                          server,
                          "users/" + user.get(0) + "/recommendations/products?seen=exclude",
                          null,
                          user))
              .toArray();
      assertAtLeast("amazon-beauty HR@10", places, place -> 1, 0.104);
      assertAtLeast(
          "amazon-beauty NDCG@10", places, place -> Math.log(2) / Math.log(place + 1), 0.063);
    }
  }
}
