package dev.portrait.hbase;

import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.catalogue.Tag;
import dev.portrait.tags.cluster.Elbow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tag as the catalogue in HBase describes it.
 *
 * @param hasScore whether the column of its id plus {@code _score} holds what was clustered
 * @param run the run that computed it
 * @param users how many users have it
 * @param values none where the measured value itself is published
 * @param centres the version of a mined tag's centres, from 1; otherwise 0
 * @param elbow null unless it is mined and some user had its features
 * @param englishName a second name, if it has one
 * @param days for which a predicted chance or amount looks ahead; otherwise null
 */
public record PublishedTag(
    String id,
    String name,
    String kind,
    String source,
    Attribute.Type type,
    boolean hasScore,
    String run,
    long users,
    List<Value> values,
    int centres,
    @Nullable Elbow elbow,
    @Nullable String englishName,
    @Nullable Integer days) {
  /** One value, and how many users have it. */
  public record Value(String id, String name, long users, @Nullable String englishName) {
    /** A value with one name. */
    public Value(String id, String name, long users) {
      this(id, name, users, null);
    }
  }

  /**
   * A tag with one name.
   *
   * @deprecated The full constructor also takes the English name and the days.
   */
  @Deprecated(since = "0.3.0")
  public PublishedTag(
      String id,
      String name,
      String kind,
      String source,
      Attribute.Type type,
      boolean hasScore,
      String run,
      long users,
      List<Value> values,
      int centres,
      @Nullable Elbow elbow) {
    this(id, name, kind, source, type, hasScore, run, users, values, centres, elbow, null, null);
  }

  /**
   * A tag that predicts nothing.
   *
   * @deprecated The full constructor also takes the days.
   */
  @Deprecated(since = "0.3.0")
  public PublishedTag(
      String id,
      String name,
      String kind,
      String source,
      Attribute.Type type,
      boolean hasScore,
      String run,
      long users,
      List<Value> values,
      int centres,
      @Nullable Elbow elbow,
      @Nullable String englishName) {
    this(
        id,
        name,
        kind,
        source,
        type,
        hasScore,
        run,
        users,
        values,
        centres,
        elbow,
        englishName,
        null);
  }

  /** Its column, and its score's. */
  Stream<Attribute> attributes() {
    Map<String, String> names = new LinkedHashMap<>();
    Map<String, String> englishNames = new LinkedHashMap<>();
    for (Value value : values) {
      names.put(value.id(), value.name());
      if (value.englishName() != null) {
        englishNames.put(value.id(), value.englishName());
      }
    }
    Attribute own = new Attribute(id, name, type, names, englishName, englishNames);
    String score = id + Tag.SCORE_SUFFIX;
    return hasScore
        ? Stream.of(own, new Attribute(score, score, Attribute.Type.NUMBER, Map.of()))
        : Stream.of(own);
  }
}
