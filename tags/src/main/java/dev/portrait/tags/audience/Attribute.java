package dev.portrait.tags.audience;

import java.util.Map;

/**
 * A profile column that an audience can ask about.
 *
 * @param values for a label, each value's name by its id
 */
public record Attribute(String id, String name, Type type, Map<String, String> values) {
  /** What the column holds. */
  public enum Type {
    /** One of the declared values. */
    LABEL,
    NUMBER,
    /** Any text, which may be a number. */
    TEXT,
    LIST
  }
}
