package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.mapping.internal.Header;
import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.mapping.internal.MappingReader;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes down how a file is read, as the mapping that a user can check, edit and keep. */
public final class Proposal {
  private Proposal() {}

  public static Mapping of(Format format) {
    ReadRules options = format.options();
    Layout layout = format.layout();

    Header header = options.mapping().header(layout.names());
    Mapping mapping = inForce(options).unbound();
    for (Field field : format.kind().allFields()) {
      Integer column = layout.columns().get(field);
      if (column != null && column < layout.width()) {
        boolean named =
            column < layout.names().size()
                && !layout.nameOf(column).isEmpty()
                && Collections.frequency(layout.names(), layout.nameOf(column)) == 1
                && (format.headerText().isPresent() || format.dialect().separator().isJson());
        mapping =
            mapping.withColumns(
                field.key(),
                List.of(named ? header.bare(layout.nameOf(column)) : String.valueOf(column + 1)));
      } else if (column == null && options.columns().containsKey(field)) {
        mapping = mapping.withColumns(field.key(), List.of());
      } else if (column == null && !mapping.omits(field.key())) {
        mapping = mapping.without(field.key()::equals);
      }
    }
    for (Map.Entry<String, String> extra : options.extraColumns().entrySet()) {
      mapping = mapping.withColumns(extra.getKey(), List.of(extra.getValue()));
    }
    Map<String, String> facts = format.describe();
    for (String key : List.of(ReadSettings.DATE_ORDER, ReadSettings.TIME_NUMBERS)) {
      mapping = mapping.with(key, facts.getOrDefault(key, mapping.value(key)));
    }
    String list = format.container().list();
    return mapping
        .with(ReadSettings.DECIMAL, facts.getOrDefault(ReadSettings.DECIMAL, ""))
        .with(
            "lines",
            list.isEmpty() || (list + ".").equals(header.within())
                ? options.list().orElse("")
                : header.bare(list))
        // A key of JSON may first appear in a later file.
        .with("guess", format.columnNames().isEmpty() ? "" : "false");
  }

  /** The mapping, with what the settings say of words and values. */
  private static Mapping inForce(ReadRules options) {
    Map<String, String> actions = new HashMap<>();
    options
        .btags()
        .forEach((word, btag) -> actions.put(word, btag.map(Btag::key).orElse("ignore")));
    Map<String, String> statuses = new HashMap<>();
    options
        .statuses()
        .forEach((word, meaning) -> statuses.put(word, meaning.name().toLowerCase(Locale.ROOT)));
    Mapping all = options.mapping().withWords(actions, statuses);
    for (String key : MappingReader.SETTINGS) {
      all = all.with(key, options.inForce(key));
    }
    return all;
  }
}
