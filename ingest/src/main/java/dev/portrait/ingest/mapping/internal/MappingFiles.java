package dev.portrait.ingest.mapping.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;

/** The files of {@code conf/mappings}: those on the class path, and else the built-in copies. */
public final class MappingFiles {
  static final List<String> BUILT_IN =
      List.of(
          "debezium",
          "shopify",
          "magento",
          "stripe",
          "etsy",
          "prestashop",
          "amazon",
          "taobao",
          "woocommerce",
          "ga4",
          "snowplow",
          "mixpanel",
          "amplitude",
          "metarank",
          "segment",
          "catalogue");

  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();
  private static final String FOLDER = "mappings";
  private static final String ENDING = ".yaml";
  private static final String WORDS = "usual-words";

  // A task needs only the words, so the systems are read when a file is first looked at.
  private static @Nullable List<Mapping> systems;
  private static @Nullable Map<String, List<String>> words;

  private MappingFiles() {}

  /** The known systems' mappings, with the user's own files first. */
  static synchronized List<Mapping> systems() {
    if (systems == null) {
      List<Mapping> all = new ArrayList<>();
      for (String name : Stream.concat(added().stream(), BUILT_IN.stream()).toList()) {
        YamlFile file = read(name);
        file.documents().forEach(node -> all.add(MappingReader.system(file, node)));
      }
      systems = all;
    }
    return systems;
  }

  /** A list of usual-words.yaml, by its keys between dots; empty if there is none. */
  public static List<String> words(String key) {
    return words(key, key);
  }

  /** The same for the first of two keys that the file has. */
  public static synchronized List<String> words(String key, String otherwise) {
    if (words == null) {
      Map<String, List<String>> all = new HashMap<>();
      YamlFile file = read(WORDS);
      file.documents().forEach(node -> addWords(file, "", node, all));
      words = all;
    }
    return words.getOrDefault(key, words.getOrDefault(otherwise, List.of()));
  }

  /** Whether all of the text matches one of the regular expressions in a list of words. */
  public static boolean matches(String key, String text) {
    return PATTERNS
        .computeIfAbsent(key, list -> Pattern.compile(String.join("|", words(list))))
        .matcher(text)
        .matches();
  }

  private static void addWords(
      YamlFile file, String key, Node node, Map<String, List<String>> all) {
    if (node instanceof MappingNode) {
      file.entries(node, List.of())
          .forEach(
              (inner, value) ->
                  addWords(file, key.isEmpty() ? inner : key + "." + inner, value, all));
    } else {
      all.put(
          key,
          YamlFile.elements(node).stream().flatMap(word -> file.texts(word).stream()).toList());
    }
  }

  private static List<String> added() {
    URL folder = MappingFiles.class.getResource("/" + FOLDER);
    if (folder == null || !folder.getProtocol().equals("file")) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(Path.of(URI.create(folder.toString())))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(ENDING) && !name.startsWith("."))
          .map(name -> name.substring(0, name.length() - ENDING.length()))
          .filter(name -> !name.equals(WORDS) && !BUILT_IN.contains(name))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static YamlFile read(String name) {
    URL edited = MappingFiles.class.getResource("/" + FOLDER + "/" + name + ENDING);
    URL found =
        edited != null ? edited : requireNonNull(MappingFiles.class.getResource(name + ENDING));
    try (InputStream in = found.openStream()) {
      return new YamlFile(found.getPath(), new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
