package dev.portrait.jobs.source.internal;

import com.google.common.collect.Sets;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.value.Texts;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One entry of sources.yaml. Its input and paths identify it.
 *
 * @param paths absolute files, folders and globs, which are looked up at every run; or one database
 * @param query with {@code passwordFile}, for a database; else empty
 * @param columns each layout that its files had; none where they are JSON, or could not be read
 * @param mapping YAML with as many lines before it as it has in its file; empty for none
 */
public record SavedSource(
    InputKind input,
    List<String> paths,
    String query,
    String passwordFile,
    List<List<String>> columns,
    String mapping) {

  /** Whether a database has the rows, and no files do. */
  public boolean isDatabase() {
    return paths.get(0).startsWith(Database.SCHEME);
  }

  /** How a file's columns differ from the nearest saved ones; empty if they do not. */
  Optional<String> change(List<String> found) {
    return columns.stream()
        .map(
            saved ->
                List.of(
                    Sets.difference(new LinkedHashSet<>(saved), Set.copyOf(found)),
                    Sets.difference(new LinkedHashSet<>(found), Set.copyOf(saved))))
        .min(Comparator.comparingInt(change -> change.get(0).size() + change.get(1).size()))
        .map(
            change ->
                Stream.of(listed(change.get(0), " gone"), listed(change.get(1), " new"))
                    .flatMap(Optional::stream)
                    .collect(Collectors.joining(", and ")))
        .filter(change -> !change.isEmpty());
  }

  private static Optional<String> listed(Set<String> names, String what) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            names.stream().map(Texts::quote).collect(Collectors.joining(", "))
                + (names.size() == 1 ? " is" : " are")
                + what);
  }
}
