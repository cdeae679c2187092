package dev.portrait.jobs.source.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.RowReader;
import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import dev.portrait.jobs.describe.RowStream;
import dev.portrait.jobs.input.InputFiles;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The other ids that a catalogue has for its products: handles, SKUs, and the ids of variants. */
final class ProductAliases {
  private final Set<String> products = new HashSet<>();

  /** Each with its product, or with nothing where several products claim it. */
  private final SortedMap<String, String> aliases = new TreeMap<>();

  private ProductAliases() {}

  /** Each other id with the product's own. A product's own id is never another's alias. */
  static SortedMap<String, String> of(InputFiles catalogue) throws IOException {
    ProductAliases found = new ProductAliases();
    for (InputFiles.Entry file : catalogue.files()) {
      if (file.format().has(Field.ALIASES) || file.format().has(Field.PARENT)) {
        found.read(file);
      }
    }
    return found.resolved(catalogue);
  }

  private void read(InputFiles.Entry file) throws IOException {
    try (RowReader reader =
        RowReader.open(
            file.source(), file.format().withHidden(), 0, file.source().length(), reject -> {})) {
      while (reader.next()) {
        Row row = reader.row();
        String id = row.text(Field.PRODUCT);
        String product = row.has(Field.PARENT) ? row.text(Field.PARENT) : id;
        for (String text :
            (row.has(Field.PARENT) ? id + "|" + row.text(Field.ALIASES) : row.text(Field.ALIASES))
                .split("\\|", -1)) {
          String alias = Ids.ofText(text);
          if (!alias.isEmpty() && !alias.equals(product) && Ids.check(alias) == Problem.NONE) {
            aliases.merge(alias, product, (one, other) -> one.equals(other) ? one : "");
          }
        }
      }
    }
  }

  private SortedMap<String, String> resolved(InputFiles catalogue) throws IOException {
    if (!aliases.isEmpty()) {
      RowStream.read(
          catalogue,
          (file, row) -> {
            products.add(row.text(Field.PRODUCT));
            return true;
          },
          (file, reject) -> {},
          fraction -> {});
    }
    aliases.keySet().removeAll(products);
    SortedMap<String, String> resolved = new TreeMap<>();
    // A variant may name its parent by one of the parent's other ids.
    aliases.forEach(
        (alias, product) -> resolved.put(alias, aliases.getOrDefault(product, product)));
    resolved.values().removeIf(String::isEmpty);
    return resolved;
  }
}
