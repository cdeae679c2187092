package dev.portrait.tags.catalogue;

import dev.portrait.tags.cluster.Levels;
import dev.portrait.tags.internal.predict.Prediction;
import dev.portrait.tags.measure.Aggregate;
import dev.portrait.tags.measure.Measure;
import dev.portrait.tags.measure.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tag as it is declared.
 *
 * @param id also its column in the profile
 * @param values none if the measured value itself is published
 * @param englishName a second name, if the file gives one
 * @param prediction null unless it is predicted
 * @param fallback the same tag from another source, for a run that lacks its own
 */
public record Tag(
    String id,
    String name,
    String kind,
    Source source,
    boolean mined,
    List<Measure> measures,
    List<TagValue> values,
    @Nullable String englishName,
    @Nullable Prediction prediction,
    @Nullable Tag fallback) {
  /** Added to the id of a mined tag with a single feature, to name the column of that feature. */
  public static final String SCORE_SUFFIX = "_score";

  /** A tag that is not predicted. */
  public Tag(
      String id,
      String name,
      String kind,
      Source source,
      boolean mined,
      List<Measure> measures,
      List<TagValue> values,
      @Nullable String englishName) {
    this(id, name, kind, source, mined, measures, values, englishName, null, null);
  }

  /**
   * A tag with one name.
   *
   * @deprecated The full constructor also takes the English name.
   */
  @Deprecated(since = "0.3.0")
  public Tag(
      String id,
      String name,
      String kind,
      Source source,
      boolean mined,
      List<Measure> measures,
      List<TagValue> values) {
    this(id, name, kind, source, mined, measures, values, null);
  }

  public boolean hasScore() {
    return mined && measures.size() == 1;
  }

  /** The values but for the one that takes all others; of a mined tag, the highest first. */
  public List<TagValue> levels() {
    return values.stream().filter(value -> !value.otherwise()).toList();
  }

  /**
   * The cell of a user with these values of the measures; empty if they get none.
   *
   * @param found what a mined tag's levels mean
   */
  public String valueFor(List<String> measured, Optional<Levels> found) {
    return mined
        ? found
            .flatMap(meaning -> features(measured).map(meaning::levelOf))
            .map(level -> levels().get(level).id())
            .orElseGet(this::otherwise)
        : byRule(measured.get(0));
  }

  private String byRule(String measured) {
    if (values.isEmpty() || measured.isEmpty()) {
      return measured;
    }
    String text = Values.comparable(measured);
    BigDecimal position = Values.position(measured);
    for (TagValue value : values) {
      if (takes(value, text, position)) {
        return value.id();
      }
    }
    return otherwise();
  }

  /** The id of the value for all others; empty if there is none. */
  private String otherwise() {
    return values.stream().filter(TagValue::otherwise).map(TagValue::id).findFirst().orElse("");
  }

  /**
   * What a mined tag clusters, turned so that more is better; empty if the user lacks a feature.
   */
  public Optional<double[]> features(List<String> measured) {
    if (measured.contains("")) {
      return Optional.empty();
    }
    double[] features = new double[measures.size()];
    for (int i = 0; i < features.length; i++) {
      double value = Double.parseDouble(measured.get(i));
      features[i] = measures.get(i).aggregate() == Aggregate.DAYS_SINCE ? 0 - value : value;
    }
    return Optional.of(features);
  }

  static boolean takes(TagValue value, String comparable, @Nullable BigDecimal position) {
    return value.texts().contains(comparable)
        || (position != null
            && value.range().isPresent()
            && value.range().get().contains(position));
  }
}
