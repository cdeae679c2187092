package dev.portrait.jobs.settings;

import java.util.List;

/** The settings of profile tags. */
public final class TagKeys {
  private TagKeys() {}

  static List<Setting<?>> declared() {
    return List.of();
  }
}
