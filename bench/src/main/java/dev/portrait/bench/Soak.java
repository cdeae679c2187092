package dev.portrait.bench;

import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.Columns;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.live.Event;
import dev.portrait.stream.EventSender;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Kills processes while a shop works, and compares the outcome with an undisturbed shop's. */
@Command(
    name = "soak",
    description =
        "Kill runs, consumers, servers and HBase while events arrive and publishes follow one another; then fill and free a disk. Exits 1 if anything is torn, lost or counted twice.")
final class Soak implements Callable<Integer> {
  private static final String CALM = "calm";
  private static final String SHAKEN = "shaken";

  @ParentCommand Bench bench;

  @Option(names = "--kills", description = "Default: 200.")
  int kills = 200;

  @Option(
      names = "--fills",
      description = "How often to fill the disk under a server. Default: 10.")
  int fills = 10;

  @Option(names = "--seed", description = "Default: 1.")
  long seed = 1;

  @Option(
      names = "--tamper",
      description =
          "Afterwards tear a row, lose an event and double one, and check again, to see each check fail.")
  boolean tamper;

  @Override
  public Integer call() throws IOException {
    // The clients' complaints about each kill would bury the result.
    Logger.getRootLogger().setLevel(Level.OFF);
    boolean passed = kills == 0 || survivesKills();
    passed &= fills == 0 || survivesFullDisks();
    return passed ? 0 : 1;
  }

  private boolean survivesFullDisks() throws IOException {
    String check = "writes lost to a full disk";
    try (SoakFullDisk site = new SoakFullDisk(bench.fresh("soak-disk"))) {
      Random random = new Random(seed);
      for (int fill = 1; fill <= fills; fill++) {
        System.err.println("fill " + fill);
        site.fill(random);
      }
      System.out.println(fills + " full disks: " + site.summary());
      boolean passed = report("servers that failed in silence", site.failures());
      passed &= report(check, site.lost());
      if (tamper) {
        System.out.println("After tampering, this must fail:");
        site.tamper();
        passed &= !report(check, site.lost());
      }
      return passed;
    }
  }

  private boolean survivesKills() throws IOException {
    long started = System.nanoTime();
    List<Path> logs = new ArrayList<>();
    for (int log = 0; log < 2; log++) {
      long logSeed = 2 * seed + log;
      logs.add(bench.input("soak-" + logSeed + ".csv", out -> SoakEvents.writeLog(out, logSeed)));
    }
    Path folder = bench.fresh("soak");
    try (SoakSite site = new SoakSite(folder)) {
      List<Map<String, StoredRow>> versions = new ArrayList<>();
      for (Path log : logs) {
        site.complete(CALM, "run", "--behavior=" + log);
        versions.add(site.read(CALM, schema -> SoakChecks.rows(schema, TableKind.PROFILE)));
      }
      site.complete(SHAKEN, "run", "--behavior=" + logs.get(0));

      Random random = new Random(seed);
      SoakEvents events = new SoakEvents(new Random(random.nextLong()));
      SoakKills chaos = new SoakKills(site, SHAKEN, kills);
      chaos.run(random, logs, events, versions);

      site.complete(SHAKEN, "run", "--behavior=" + logs.get(1));
      site.complete(SHAKEN, "verify");
      deliver(site, SHAKEN, List.of());
      deliver(site, CALM, events.acknowledged());
      System.out.printf(
          Locale.ROOT,
          "%s%n%,d events acknowledged, %,d posts repeated, %.0f s; each process's output is in %s%n",
          chaos.summary(),
          events.acknowledged().size(),
          events.repeats(),
          (System.nanoTime() - started) / 1e9,
          folder);
      boolean passed = report("rows seen torn meanwhile", chaos.torn());
      passed &= report("commands that failed", chaos.failures());
      passed &= !check(site, events.acknowledged(), versions).contains(false);
      if (tamper) {
        System.out.println("After tampering, each of these must fail:");
        passed &= !check(site, tamper(site, events, versions), versions).contains(true);
      }
      return passed;
    }
  }

  /** Sends each event once, and applies all that the shop's topics hold. */
  private static void deliver(SoakSite site, String shop, List<Event.Behavior> events)
      throws IOException {
    try (EventSender sender = new EventSender(site.kafka(shop), Duration.ofMinutes(1))) {
      for (Event event : events) {
        sender.send(event);
      }
      sender.flush();
    }
    site.complete(shop, "consume", "--drain");
  }

  private static List<Boolean> check(
      SoakSite site, List<Event.Behavior> acknowledged, List<Map<String, StoredRow>> versions)
      throws IOException {
    return site.read(
        SHAKEN,
        shaken -> {
          Map<String, StoredRow> profiles = SoakChecks.rows(shaken, TableKind.PROFILE);
          Schema calm = new Schema(shaken.connection(), CALM);
          List<String> different = new ArrayList<>();
          for (TableKind table : List.of(TableKind.PROFILE, TableKind.ITEM)) {
            different.addAll(
                SoakChecks.different(SoakChecks.rows(shaken, table), SoakChecks.rows(calm, table)));
          }
          return List.of(
              report("rows torn at the end", SoakChecks.torn(profiles, versions)),
              report("events lost or made up", SoakChecks.lost(shaken, acknowledged)),
              report(
                  "users whose events are miscounted",
                  SoakChecks.miscounted(profiles, acknowledged)),
              report("cells unlike the undisturbed shop's", different));
        });
  }

  /** Returns the acknowledged events, and one that was never sent. */
  private static List<Event.Behavior> tamper(
      SoakSite site, SoakEvents events, List<Map<String, StoredRow>> versions) throws IOException {
    Event.Behavior once =
        events.acknowledged().stream()
            .filter(event -> event.user().startsWith(SoakEvents.NEWCOMER))
            .findFirst()
            .orElseThrow();
    deliver(
        site,
        SHAKEN,
        List.of(
            new Event.Behavior(
                once.user(),
                once.timeMillis() - 1000,
                once.btag(),
                once.cate(),
                once.brand(),
                "")));
    Column scores = Columns.top("cate").scores();
    String older = requireNonNull(versions.get(0).get("u0")).value(scores).orElseThrow();
    site.read(
        SHAKEN,
        schema -> {
          try (Table table = schema.open(TableKind.PROFILE)) {
            table.put(
                new Put(Bytes.toBytes("u0"))
                    .addColumn(
                        scores.familyBytes(), scores.qualifierBytes(), Bytes.toBytes(older)));
          }
          return schema;
        });
    Event.Behavior unsent = new Event.Behavior("u0", 0, "pv", "c0", "b0", "");
    return Stream.concat(events.acknowledged().stream(), Stream.of(unsent)).toList();
  }

  private static boolean report(String what, Collection<String> violations) {
    System.out.printf(
        Locale.ROOT,
        "%-6s %-36s %,d%n",
        violations.isEmpty() ? "ok" : "FAILED",
        what,
        violations.size());
    violations.stream().limit(3).forEach(violation -> System.out.println("         " + violation));
    return violations.isEmpty();
  }
}
