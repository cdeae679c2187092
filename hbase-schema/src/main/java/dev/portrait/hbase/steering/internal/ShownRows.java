package dev.portrait.hbase.steering.internal;

import static java.util.Objects.requireNonNull;

import dev.portrait.hbase.Columns;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.ListCell;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoredRow;
import dev.portrait.hbase.catalogue.internal.PublishedProducts;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Takes out of a stored row's lists the products and ads that may not be shown. */
public record ShownRows(Steering steering, Instant now) {
  private static final String MODELS = "(item|product|purchase|visit)";
  private static final Pattern USERS_LIST =
      Pattern.compile(MODELS + "_(top|next)|product_recs|cart_left");
  private static final Pattern PRODUCT_ROW = Pattern.compile("(?s)(ranking:)?" + MODELS + ":.*");
  private static final List<String> BESIDE_A_LIST = List.of("", ListCell.SCORES_SUFFIX, "_reasons");

  /** Whether a column of the profiles, of either family, lists products. */
  public static boolean listsProducts(String qualifier) {
    return USERS_LIST.matcher(qualifier).matches();
  }

  /** One row, for which it reads no more products than the row lists. */
  public static StoredRow one(Schema schema, Clock clock, StoredRow row) throws IOException {
    Set<String> ids = new HashSet<>();
    row.families()
        .forEach(
            (family, cells) ->
                cells.forEach(
                    (qualifier, cell) -> {
                      if (listsProducts(row, family, qualifier)) {
                        ids.addAll(ListCell.split(cell));
                      }
                    }));
    Steering steering =
        new SteeringCache(schema, PublishedProducts.of(schema, ids)).current(schema, clock);
    return new ShownRows(steering, clock.instant()).of(row);
  }

  /** Takes a row of the profiles or of the item table. */
  public StoredRow of(StoredRow row) {
    Optional<Shopper> user =
        isProfile(row)
            ? Optional.of(new Shopper(row.id(), () -> Optional.of(row)))
            : Optional.empty();
    Predicate<String> allowed = steering.rulesFor(user, now).allowed();
    Map<String, SortedMap<String, String>> families = new LinkedHashMap<>();
    row.families()
        .forEach(
            (family, stored) -> {
              SortedMap<String, String> cells = new TreeMap<>(stored);
              for (String qualifier : stored.keySet()) {
                if (listsProducts(row, family, qualifier)) {
                  filter(cells, qualifier, allowed);
                } else if (isProfile(row)
                    ? qualifier.equals(Columns.ads().qualifier())
                    : qualifier.equals("ranking") && row.id().startsWith(ItemKeys.adsOf(""))) {
                  filter(cells, qualifier, ad -> !steering.isAdWithdrawn(ad));
                }
              }
              families.put(family, cells);
            });
    return new StoredRow(row.id(), families, row.timestamps());
  }

  private static boolean isProfile(StoredRow row) {
    return row.families().containsKey("tag");
  }

  private static boolean listsProducts(StoredRow row, String family, String qualifier) {
    return isProfile(row)
        ? listsProducts(qualifier)
        : (family.equals("similar")
                ? !qualifier.endsWith(ListCell.SCORES_SUFFIX)
                : qualifier.equals("ranking"))
            && PRODUCT_ROW.matcher(row.id()).matches();
  }

  /** An empty list has no cells. */
  private static void filter(Map<String, String> cells, String list, Predicate<String> allowed) {
    List<String> ids = ListCell.split(requireNonNull(cells.get(list)));
    int[] kept =
        IntStream.range(0, ids.size()).filter(place -> allowed.test(ids.get(place))).toArray();
    if (kept.length < ids.size()) {
      for (String suffix : BESIDE_A_LIST) {
        cells.computeIfPresent(
            list + suffix,
            (name, cell) -> {
              List<String> entries = ListCell.split(cell);
              return kept.length == 0
                  ? null
                  : ListCell.join(
                      Arrays.stream(kept)
                          .filter(place -> place < entries.size())
                          .mapToObj(entries::get));
            });
      }
    }
  }
}
