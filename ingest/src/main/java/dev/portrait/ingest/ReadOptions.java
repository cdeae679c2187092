package dev.portrait.ingest;

import dev.portrait.ingest.mapping.internal.Mapping;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the user has said about one kind of input. Checked when made, and immutable. */
public final class ReadOptions {
  private final ReadRules rules;

  private ReadOptions(ReadRules rules) {
    this.rules = rules;
  }

  /** Takes this input's settings out of {@code settings}, by full key; empty means the default. */
  public static ReadOptions of(InputKind kind, Map<String, String> settings) {
    return new ReadOptions(ReadRules.of(kind, settings));
  }

  /** Every setting that any input reads. */
  public static List<ReadSetting> declared() {
    List<ReadSetting> all = new ArrayList<>(ReadSettings.SHARED);
    for (InputKind kind : InputKind.values()) {
      all.addAll(ReadSettings.of(kind));
    }
    return List.copyOf(all);
  }

  /**
   * The same with a mapping, in place of the one that a setting names.
   *
   * @param file what messages call it
   * @throws InputException with the line of a mistake
   */
  public ReadOptions withMapping(String file, String yaml) {
    return new ReadOptions(rules.withMapping(file, yaml));
  }

  /** The same, for readers that also return guests' rows, which have no {@link Field#USER}. */
  public ReadOptions withAnonymous() {
    return new ReadOptions(rules.withAnonymous());
  }

  public InputKind kind() {
    return rules.kind();
  }

  /** Whether readers return guests' rows, or only count them. */
  public boolean keepsAnonymous() {
    return rules.keepsAnonymous();
  }

  /** The zone of times that name none. */
  public ZoneId zone() {
    return rules.zone();
  }

  /** The first plausible millisecond. */
  public long earliest() {
    return rules.earliest();
  }

  /** The last plausible millisecond. */
  public long latest() {
    return rules.latest();
  }

  /** The rules, with the mapping that the setting names as a local file. */
  ReadRules rules() {
    String file = rules.inForce(ReadSettings.MAPPING);
    if (file.isEmpty() || !rules.mapping().equals(Mapping.EMPTY)) {
      return rules;
    }
    try {
      return rules.withMapping(
          file,
          file.equalsIgnoreCase(Mapping.NO_COLUMN)
              ? "{name: '', within: ''}"
              : SmallFile.text(file, Files.readAllBytes(Path.of(file))));
    } catch (IOException e) {
      throw new InputException(
          file + ": cannot read this mapping; see " + kind().setting(ReadSettings.MAPPING), e);
    }
  }
}
