package dev.portrait.hbase.live.internal;

import com.google.common.base.Splitter;
import dev.portrait.hbase.StoreException;
import dev.portrait.tags.ranker.internal.Goal;
import dev.portrait.tags.ranker.internal.HistoryView;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.Weights;
import dev.portrait.tags.score.ScoreRule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A model's {@link RankerSettings}, as {@code batch:MODEL_ranker}: lines of key=value, the first of
 * which is the format. Each weight is a line {@code SOURCE.FEATURE=WEIGHT}, with {@code visit/}
 * before it if it is for visits. Format 1 has the span, the length and the goal's weights alone.
 */
public final class RankerCodec {
  private static final int VERSION = 2;
  private static final String VISIT = "visit/";

  private RankerCodec() {}

  public static String encode(RankerSettings ranker) {
    HistoryView view = ranker.view();
    ScoreRule rule = view.rule();
    StringJoiner lines = new StringJoiner("\n");
    lines.add("format=" + VERSION);
    lines.add("start=" + view.span().start());
    lines.add("end=" + view.span().end());
    lines.add("models=" + String.join(" ", view.models()));
    lines.add("weights=" + rule.pv() + " " + rule.fav() + " " + rule.cart() + " " + rule.buy());
    lines.add("cap=" + rule.cap());
    lines.add("liked=" + view.likedFrom());
    lines.add("length=" + ranker.length());
    lines.add("new=" + ranker.newShare());
    lines.add("fitted=" + ranker.weights().fitted());
    ranker.weights().byFeature().forEach((feature, weight) -> lines.add(feature + "=" + weight));
    ranker
        .visit()
        .ifPresent(
            visit ->
                visit
                    .byFeature()
                    .forEach((name, weight) -> lines.add(VISIT + name + "=" + weight)));
    return lines.toString();
  }

  /** Takes the rule that holds for a cell of format 1. */
  public static RankerSettings decode(String cell, String model, ScoreRule logRule)
      throws StoreException {
    Map<String, String> values = Splitter.on('\n').withKeyValueSeparator('=').split(cell);
    if (!List.of("1", "" + VERSION).contains(values.getOrDefault("format", ""))) {
      throw new StoreException(
          "a stored ranker has format "
              + values.get("format")
              + " and this release knows "
              + VERSION
              + "; upgrade Portrait");
    }
    SortedMap<String, Float> weights = new TreeMap<>();
    SortedMap<String, Float> visit = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.contains(".")) {
            (key.startsWith(VISIT) ? visit : weights)
                .put(key.replace(VISIT, ""), Float.parseFloat(value));
          }
        });
    return new RankerSettings(
        Goal.of(model),
        new HistoryView(
            Splitter.on(' ').splitToList(values.getOrDefault("models", model)),
            rule(values).orElse(logRule),
            new TimeSpan(Long.parseLong(values.get("start")), Long.parseLong(values.get("end"))),
            Float.parseFloat(values.getOrDefault("liked", "0"))),
        new Weights(Boolean.parseBoolean(values.get("fitted")), weights),
        visit.isEmpty() ? Optional.empty() : Optional.of(new Weights(true, visit)),
        Integer.parseInt(values.get("length")),
        Double.parseDouble(values.getOrDefault("new", "0")));
  }

  private static Optional<ScoreRule> rule(Map<String, String> values) {
    return Optional.ofNullable(values.get("weights"))
        .map(
            text -> Splitter.on(' ').splitToStream(text).mapToDouble(Double::parseDouble).toArray())
        .map(by -> new ScoreRule(by[0], by[1], by[2], by[3], Integer.parseInt(values.get("cap"))));
  }
}
