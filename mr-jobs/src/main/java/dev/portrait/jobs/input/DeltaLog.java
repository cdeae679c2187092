package dev.portrait.jobs.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.portrait.ingest.InputException;
import dev.portrait.jobs.engine.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** What the commits of a Delta table last said of each file. Checkpoints are not read. */
final class DeltaLog {
  static final String FOLDER = "_delta_log";

  private static final ObjectReader JSON = new ObjectMapper().readerFor(JsonNode.class);

  private enum State {
    CURRENT,
    PARTLY_DELETED,
    REMOVED
  }

  private final Path table;
  private final Map<Path, State> files = new HashMap<>();

  DeltaLog(Folders folders, Path table) throws IOException {
    this.table = table;
    for (FileStatus commit : folders.list(new Path(table, FOLDER), "")) {
      if (commit.getPath().getName().matches("\\d{20}\\.json")) {
        try (InputStream in = folders.open(commit.getPath())) {
          files.putAll(changes(JSON.readValues(in)));
        } catch (JsonProcessingException | IllegalArgumentException e) {
          throw new InputException(
              Folders.display(commit.getPath()) + ": the Delta table's commit is damaged", e);
        }
      }
    }
  }

  /** A commit that changes a file's deletion vector both removes and adds it, in any order. */
  private Map<Path, State> changes(MappingIterator<JsonNode> actions) throws IOException {
    Map<Path, State> changes = new HashMap<>();
    while (actions.hasNextValue()) {
      JsonNode action = actions.nextValue();
      if (action.hasNonNull("add")) {
        JsonNode added = action.get("add");
        changes.put(
            file(added), added.hasNonNull("deletionVector") ? State.PARTLY_DELETED : State.CURRENT);
      } else if (action.hasNonNull("remove")) {
        changes.putIfAbsent(file(action.get("remove")), State.REMOVED);
      }
    }
    return changes;
  }

  private Path file(JsonNode action) {
    return new Path(table, new Path(URI.create(action.path("path").asText())));
  }

  /**
   * Whether the file's rows are the table's now.
   *
   * @throws InputException if only some are, or the commits do not say
   */
  boolean isCurrent(Path file) {
    State state = files.get(file);
    if (state == null) {
      throw ManagedTables.refusal(
          file,
          "no commit of this Delta table names the file, so it is older than the log or was never committed");
    }
    if (state == State.PARTLY_DELETED) {
      throw ManagedTables.refusal(
          file, "the Delta table has deleted some of its rows by a deletion vector");
    }
    return state == State.CURRENT;
  }
}
