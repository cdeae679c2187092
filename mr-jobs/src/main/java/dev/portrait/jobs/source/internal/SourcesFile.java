package dev.portrait.jobs.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.SmallFile;
import dev.portrait.ingest.mapping.internal.YamlFile;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.run.Home;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** {@code HOME/sources.yaml}. People edit it, so saving a source leaves the other lines alone. */
public final class SourcesFile {
  private static final int FORMAT = 1;
  private static final String HEAD =
      """
      # What `portrait run` reads when it is given no input. docs/mappings.md explains the keys.
      # After an edit, `portrait add` shows the totals again.
      format: 1
      sources:
      """;
  private static final List<String> KEYS =
      List.of("input", "paths", "query", "password-file", "columns", "mapping");

  private final Folders folders;
  private final Path path;
  private final YamlFile file;
  private final List<String> lines;
  private final List<Node> nodes = new ArrayList<>();
  private final List<SavedSource> sources = new ArrayList<>();

  /** Reads it, if it exists. */
  public SourcesFile(Home home) throws IOException {
    this.folders = home.folders();
    this.path = new Path(home.path(), "sources.yaml");
    String text = folders.exists(path) ? SmallFile.text(name(), folders.read(path)) : "";
    this.file = new YamlFile(name(), text.isBlank() ? HEAD : text);
    this.lines = file.text().lines().toList();
    for (Node root : file.documents()) {
      Map<String, Node> entries = file.entries(root, List.of("format", "sources"));
      Node format = entries.get("format");
      if (format != null && !file.text(format).equals(String.valueOf(FORMAT))) {
        throw file.mistake(format, "this release knows format " + FORMAT + "; upgrade Portrait");
      }
      Node list = entries.get("sources");
      if (list instanceof SequenceNode sequence) {
        nodes.addAll(sequence.getValue());
      } else if (list == null || !(list instanceof ScalarNode none && none.getValue().isEmpty())) {
        throw file.mistake(root, "expected `sources:`, and under it a list");
      }
    }
    nodes.forEach(node -> sources.add(source(node)));
  }

  /** What messages call it. */
  public String name() {
    return Folders.display(path);
  }

  public List<SavedSource> sources() {
    return sources;
  }

  private SavedSource source(Node node) {
    Map<String, Node> entries = file.entries(node, KEYS);
    UnaryOperator<String> text =
        key -> Optional.ofNullable(entries.get(key)).map(file::text).orElse("");
    Optional<InputKind> input =
        Arrays.stream(InputKind.values())
            .filter(kind -> kind.key().equals(text.apply("input")))
            .findAny();
    Node paths = entries.get("paths");
    if (input.isEmpty() || paths == null || file.texts(paths).isEmpty()) {
      throw file.mistake(node, "a source needs an `input`, such as orders, and `paths`");
    }
    List<List<String>> columns =
        Stream.ofNullable(entries.get("columns"))
            .flatMap(list -> YamlFile.elements(list).stream())
            .map(file::texts)
            .toList();
    Node mapping = entries.get("mapping");
    String yaml = "";
    if (mapping != null && !file.entries(mapping, List.of()).isEmpty()) {
      Mark start = mapping.getStartMark();
      int from = file.text().offsetByCodePoints(0, start.getIndex());
      yaml =
          "\n".repeat(start.getLine())
              + " ".repeat(start.getColumn())
              + file.text()
                  .substring(
                      from, file.text().offsetByCodePoints(0, mapping.getEndMark().getIndex()));
    }
    return new SavedSource(
        input.get(),
        file.texts(paths),
        text.apply("query"),
        text.apply("password-file"),
        columns,
        yaml);
  }

  /** Adds a source, or replaces that of the same input and paths. */
  void save(SavedSource source) throws IOException {
    int place =
        IntStream.range(0, sources.size())
            .filter(
                i ->
                    sources.get(i).input() == source.input()
                        && sources.get(i).paths().equals(source.paths()))
            .findFirst()
            .orElse(-1);
    String dash =
        nodes.isEmpty()
            ? "  "
            : lines.get(nodes.get(0).getStartMark().getLine()).replaceFirst("\\S.*", "");
    List<String> entry = new ArrayList<>();
    entry.add("paths: " + YamlFile.write(source.paths()));
    if (source.isDatabase()) {
      entry.add("query: " + YamlFile.write(source.query()));
      entry.add("password-file: " + YamlFile.write(source.passwordFile()));
    }
    if (!source.columns().isEmpty()) {
      entry.add("columns:");
      source.columns().forEach(names -> entry.add("  - " + YamlFile.write(names)));
    }
    entry.add("mapping:");
    source
        .mapping()
        .stripTrailing()
        .stripIndent()
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> entry.add("  " + line));
    entry.replaceAll(line -> dash + "  " + line);
    entry.add(0, dash + "- input: " + source.input().key());
    List<String> all = new ArrayList<>(lines);
    all.replaceAll(line -> line.matches("sources: *\\[ *]") ? "sources:" : line);
    int from = place < 0 ? all.size() : nodes.get(place).getStartMark().getLine();
    int to =
        place < 0 || place + 1 == nodes.size()
            ? all.size()
            : nodes.get(place + 1).getStartMark().getLine();
    all.subList(from, to).clear();
    all.addAll(from, entry);
    String text = String.join("\n", all) + "\n";
    // What the user has rearranged must not become a file that cannot be read.
    new YamlFile(name(), text).documents();
    folders.replace(path, out -> out.write(text.getBytes(UTF_8)));
  }
}
