package dev.portrait.jobs.backup.internal;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.internal.alias.Aliases;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Links a backup's aliases as the API would, in batches. Copying their cells would not do: a link
 * is two of them, and may contradict one that was made since.
 */
final class AliasRestorer {
  private static final int BATCH = 2_000;
  private static final int SHOWN = 20;

  private final Schema schema;
  private final Consumer<String> notes;
  private final Map<String, String> waiting = new LinkedHashMap<>();
  private long leftOut;

  AliasRestorer(Schema schema, Consumer<String> notes) {
    this.schema = schema;
    this.notes = notes;
  }

  void add(String alias, String member) throws IOException {
    waiting.put(alias, member);
    if (waiting.size() == BATCH) {
      flush();
    }
  }

  private void flush() throws IOException {
    schema.create(TableKind.SHOP, List.of());
    for (Map.Entry<String, String> refused : new Aliases(schema).linkAll(waiting).entrySet()) {
      if (leftOut++ < SHOWN) {
        notes.accept(
            "left out the alias "
                + refused.getKey()
                + " of "
                + waiting.get(refused.getKey())
                + ": "
                + refused.getValue());
      }
    }
    waiting.clear();
  }

  /** Returns how many were left out. */
  long finish() throws IOException {
    if (!waiting.isEmpty()) {
      flush();
    }
    if (leftOut > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "left out %,d aliases that contradict links made since the backup",
              leftOut));
    }
    return leftOut;
  }
}
