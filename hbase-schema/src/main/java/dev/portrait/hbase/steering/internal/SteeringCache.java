package dev.portrait.hbase.steering.internal;

import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Withdrawals;
import dev.portrait.hbase.catalogue.internal.Patches;
import dev.portrait.hbase.changes.internal.Change;
import dev.portrait.hbase.experiment.internal.Experiments;
import dev.portrait.tags.steering.internal.ProductFacts;
import java.io.IOException;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.hbase.client.Table;
import org.jspecify.annotations.Nullable;

/** The {@link Steering} of one publish, which one small read keeps current. Shared by threads. */
public final class SteeringCache {
  /** The rules' audiences read through their connection, so a new one makes them again. */
  private record Known(Steering steering, Map<Change, String> marks, @Nullable Schema schema) {}

  private volatile Known known;

  public SteeringCache(Schema schema, ProductFacts published) throws IOException {
    Steering.Parts none =
        new Steering.Parts(
            Patches.Applied.none(schema, published), Set.of(), Set.of(), List.of(), List.of());
    known = new Known(new Steering(none), Map.of(), null);
  }

  /** With every change that has been acknowledged so far, by any server. */
  public Steering current(Schema schema, Clock clock) throws IOException {
    Known last = known;
    if (!schema.exists(TableKind.SHOP)
        || (schema.equals(last.schema) && marks(schema).equals(last.marks))) {
      return last.steering;
    }
    return refresh(schema, clock);
  }

  private static Map<Change, String> marks(Schema schema) throws IOException {
    try (Table shop = schema.open(TableKind.SHOP)) {
      return Change.read(shop);
    }
  }

  private synchronized Steering refresh(Schema schema, Clock clock) throws IOException {
    Known last = known;
    // Before what they stand for, so that a change in between is found the next time.
    Map<Change, String> marks = marks(schema);
    Predicate<Change> same =
        kind -> schema.equals(last.schema) && Objects.equals(marks.get(kind), last.marks.get(kind));
    if (Arrays.stream(Change.values()).allMatch(same)) {
      return last.steering;
    }
    Steering.Parts old = last.steering.parts();
    Steering fresh =
        new Steering(
            new Steering.Parts(
                same.test(Change.PATCHES) ? old.patched() : Patches.read(schema, old.patched()),
                same.test(Change.WITHDRAWALS)
                    ? old.withdrawn()
                    : withdrawn(schema, ItemKeys.PRODUCT),
                same.test(Change.WITHDRAWALS) ? old.withdrawnAds() : withdrawn(schema, ItemKeys.AD),
                same.test(Change.DEFINITIONS)
                    ? old.rules()
                    : ScopedRule.readAll(new Rules(schema, clock)),
                same.test(Change.DEFINITIONS)
                    ? old.experiments()
                    : new Experiments(schema).list()));
    known = new Known(fresh, marks, schema);
    return fresh;
  }

  private static Set<String> withdrawn(Schema schema, String kind) throws IOException {
    return Set.copyOf(new Withdrawals(schema, kind).all().keySet());
  }
}
