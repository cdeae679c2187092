package dev.portrait.cli.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.portrait.cli.Portrait;
import dev.portrait.cli.session.Terminal;
import dev.portrait.hbase.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;

/** A home and an HBase namespace, and the portrait command run on them in this JVM. */
public final class Shop {
  private static final AtomicInteger SHOPS = new AtomicInteger();

  private final Path folder;
  private final String namespace = "shop" + SHOPS.incrementAndGet();
  private final Map<String, String> settings = new LinkedHashMap<>();

  public Shop(Path folder) {
    this.folder = folder;
    set("portrait.hbase.namespace", namespace);
  }

  /** With a model that trains in a moment, for tests that are not about its quality. */
  public static Shop quick(Path folder) {
    return new Shop(folder).set("portrait.als.iterations", 2).set("portrait.als.rank", 4);
  }

  /** Applies to all later commands. */
  public Shop set(String key, Object value) {
    settings.put(key, value.toString());
    return this;
  }

  public Path home() {
    return folder.resolve("home");
  }

  public String namespace() {
    return namespace;
  }

  /** This shop's settings. */
  public Configuration conf() {
    Configuration conf = new Configuration(false);
    settings.forEach(conf::set);
    return conf;
  }

  public Schema schema() {
    return new Schema(SharedHBase.connection(), namespace);
  }

  public Path write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  /** A command's arguments, with this shop's home, settings and HBase in front. */
  public List<String> arguments(Object... command) {
    List<String> arguments = new ArrayList<>(List.of("--home", home().toString()));
    arguments.addAll(SharedHBase.options());
    settings.forEach((key, value) -> arguments.add("-D" + key + "=" + value));
    Arrays.stream(command).map(String::valueOf).forEach(arguments::add);
    return arguments;
  }

  public Outcome portrait(Object... command) {
    return bare(arguments(command).toArray());
  }

  /** Runs a command exactly as given. */
  public static Outcome bare(Object... command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] arguments = Arrays.stream(command).map(String::valueOf).toArray(String[]::new);
    int code =
        Portrait.run(
            new Configuration(), Terminal.of(out, new PrintStream(err, true, UTF_8)), arguments);
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The {@code tag} family of every profile, by user. */
  public Map<String, Map<String, String>> tags() {
    return tagsOf(portrait("export").ok().out());
  }

  public static Map<String, Map<String, String>> tagsOf(String export) {
    Map<String, Map<String, String>> users = new TreeMap<>();
    for (JsonNode row : export.lines().map(Outcome::parse).toList()) {
      Map<String, String> tags = new TreeMap<>();
      row.get("tag")
          .fields()
          .forEachRemaining(cell -> tags.put(cell.getKey(), cell.getValue().asText()));
      users.put(row.get("id").asText(), tags);
    }
    return users;
  }

  /** The folder of the newest run. */
  public Path lastRun() {
    JsonNode runs = portrait("runs", "--json").json();
    return home().resolve("runs").resolve(runs.get(runs.size() - 1).get("id").asText());
  }
}
