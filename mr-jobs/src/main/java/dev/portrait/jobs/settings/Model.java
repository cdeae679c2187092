package dev.portrait.jobs.settings;

import dev.portrait.ingest.Field;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A recommendation model: what it ranks for each user, and its defaults. */
public enum Model {
  CATE(Field.CATE, 10, false, true),
  BRAND(Field.BRAND, 10, false, true),
  ITEM(Field.ITEM, 10, true, false);

  private final Field field;
  private final int listLength;
  private final boolean excludesSeen;
  private final boolean hasFavourites;

  Model(Field field, int listLength, boolean excludesSeen, boolean hasFavourites) {
    this.field = field;
    this.listLength = listLength;
    this.excludesSeen = excludesSeen;
    this.hasFavourites = hasFavourites;
  }

  public static Model named(String key) {
    for (Model model : values()) {
      if (model.key().equalsIgnoreCase(key.strip())) {
        return model;
      }
    }
    throw new UsageException("there is no model '" + key + "'; the models are " + keys());
  }

  static String keys() {
    return Arrays.stream(values()).map(Model::key).collect(Collectors.joining(", "));
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The input field that holds the ids this model ranks. */
  public Field field() {
    return field;
  }

  int listLength() {
    return listLength;
  }

  boolean excludesSeen() {
    return excludesSeen;
  }

  /** Whether the user's own highest scores are published beside the model's list. */
  public boolean hasFavourites() {
    return hasFavourites;
  }
}
