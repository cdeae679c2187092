package dev.portrait.ingest.mapping.internal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.value.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** A YAML file as a tree of nodes, which keeps its lines and takes every value as text. */
public record YamlFile(String name, String text) {
  /** The documents, which lines of {@code ---} separate. */
  public List<Node> documents() {
    List<Node> documents = new ArrayList<>();
    try {
      LoaderOptions limits = new LoaderOptions();
      Composer composer =
          new Composer(new ParserImpl(new StreamReader(text), limits), new Resolver(), limits);
      while (composer.checkNode()) {
        documents.add(composer.getNode());
      }
    } catch (MarkedYAMLException e) {
      throw new InputException(
          name + ":" + (e.getProblemMark().getLine() + 1) + ": " + e.getProblem(), e);
    } catch (YAMLException e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    }
    return documents;
  }

  /** The file and the node's line, as a message starts. */
  public String place(Node node) {
    return name + ":" + (node.getStartMark().getLine() + 1);
  }

  public InputException mistake(Node node, String problem) {
    return new InputException(place(node) + ": " + problem);
  }

  /** A map's values by key, in order. The keys must be among those allowed, if any are. */
  public Map<String, Node> entries(Node node, Collection<String> allowed) {
    Map<String, Node> entries = new LinkedHashMap<>();
    if (!(node instanceof MappingNode map)) {
      if (node instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
        return entries;
      }
      throw mistake(node, "expected lines of `key: value`");
    }
    for (NodeTuple entry : map.getValue()) {
      String key = text(entry.getKeyNode());
      if (!allowed.isEmpty() && !allowed.contains(key)) {
        throw mistake(
            entry.getKeyNode(),
            "unknown key "
                + Texts.quote(key)
                + "; the keys here are "
                + String.join(", ", allowed));
      }
      if (entries.put(key, entry.getValueNode()) != null) {
        throw mistake(entry.getKeyNode(), Texts.quote(key) + " is given twice");
      }
    }
    return entries;
  }

  public String text(Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw mistake(node, "expected one value");
  }

  /** A list's elements; any other node is its own only element. */
  public static List<Node> elements(Node node) {
    return node instanceof SequenceNode list ? list.getValue() : List.of(node);
  }

  /** A list's texts, or the one text. */
  public List<String> texts(Node node) {
    return elements(node).stream().map(this::text).toList();
  }

  /** A text, or a list or map of such values, on one line. */
  public static String write(Object value) {
    if (value instanceof Collection<?> list) {
      return list.stream().map(YamlFile::write).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> write(entry.getKey()) + ": " + write(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    String text = value.toString();
    return text.matches("[\\p{L}\\p{N}_$/][\\p{L}\\p{N}_$/.() =+*-]*(?<! )")
        ? text
        : text.matches("[^'\\p{Cc}\\p{Zl}\\p{Zp}]*\"[^'\\p{Cc}\\p{Zl}\\p{Zp}]*")
            ? "'" + text + "'"
            : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
