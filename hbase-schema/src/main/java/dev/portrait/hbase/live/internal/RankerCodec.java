package dev.portrait.hbase.live.internal;

import com.google.common.base.Splitter;
import dev.portrait.hbase.StoreException;
import dev.portrait.tags.ranker.internal.RankerSettings;
import dev.portrait.tags.ranker.internal.TimeSpan;
import dev.portrait.tags.ranker.internal.Weights;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A model's {@link RankerSettings}, as {@code batch:MODEL_ranker}: lines of key=value, the first of
 * which is the format. Each feature's weight is a line {@code SOURCE.FEATURE=WEIGHT}.
 */
public final class RankerCodec {
  private static final String VERSION = "1";

  private RankerCodec() {}

  public static String encode(RankerSettings ranker) {
    StringJoiner lines = new StringJoiner("\n");
    lines.add("format=" + VERSION);
    lines.add("start=" + ranker.span().start());
    lines.add("end=" + ranker.span().end());
    lines.add("length=" + ranker.length());
    lines.add("repeats=" + ranker.repeats());
    lines.add("fitted=" + ranker.weights().fitted());
    ranker.weights().byFeature().forEach((feature, weight) -> lines.add(feature + "=" + weight));
    return lines.toString();
  }

  public static RankerSettings decode(String cell) throws StoreException {
    Map<String, String> values = Splitter.on('\n').withKeyValueSeparator('=').split(cell);
    if (!VERSION.equals(values.get("format"))) {
      throw new StoreException(
          "a stored ranker has format "
              + values.get("format")
              + " and this release knows "
              + VERSION
              + "; upgrade Portrait");
    }
    SortedMap<String, Float> weights = new TreeMap<>();
    values.forEach(
        (key, value) -> {
          if (key.contains(".")) {
            weights.put(key, Float.parseFloat(value));
          }
        });
    return new RankerSettings(
        new TimeSpan(Long.parseLong(values.get("start")), Long.parseLong(values.get("end"))),
        new Weights(Boolean.parseBoolean(values.get("fitted")), weights),
        Integer.parseInt(values.get("length")),
        Boolean.parseBoolean(values.get("repeats")));
  }
}
