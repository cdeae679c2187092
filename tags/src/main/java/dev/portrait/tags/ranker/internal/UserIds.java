package dev.portrait.tags.ranker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** A model's ids, and after its last index those of one user's that it lacks. */
public final class UserIds implements IdLookup {
  private final List<String> known;
  private final ToIntFunction<String> indexes;
  private final List<String> unknown = new ArrayList<>();
  private final Map<String, Integer> unknownIndexes = new HashMap<>();

  /** Takes each index's id, and each id's index or -1. */
  UserIds(List<String> known, ToIntFunction<String> indexes) {
    this.known = known;
    this.indexes = indexes;
  }

  /** Where there is no model. */
  public UserIds() {
    this(List.of(), id -> -1);
  }

  @Override
  public int indexOf(byte[] bytes, int from, int length) {
    return indexOf(new String(bytes, from, length, UTF_8));
  }

  @Override
  public int indexOf(String id) {
    int item = indexes.applyAsInt(id);
    return item >= 0 ? item : unknownIndexes.computeIfAbsent(id, this::append);
  }

  private int append(String id) {
    unknown.add(id);
    return known.size() + unknown.size() - 1;
  }

  public String id(int item) {
    return item < known.size() ? known.get(item) : unknown.get(item - known.size());
  }
}
