package dev.portrait.ingest.guess.internal;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.meaning.internal.Guests;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.value.Ids;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks by its values that the column taken for the user tells users apart, and keeps each one.
 */
final class UserColumn {
  private static final int ENOUGH_ROWS = 20;
  private static final int ENOUGH_ORDERS = 5;
  private static final String ZERO = "0";

  private UserColumn() {}

  static void settle(SampledColumns sample) {
    if (sample.of(Field.USER) < 0) {
      return;
    }

    if (sample.options().kind() == InputKind.ORDERS) {
      if (sample.options().guests().isEmpty()) {
        findZero(sample);
      }
      if (!sample.isGiven(Field.USER)) {
        preferStable(sample);
      }
    }
  }

  // WooCommerce and many tills book all guests on the customer 0. Elsewhere ids start at 0.
  private static void findZero(SampledColumns sample) {
    Map<String, Set<String>> orders = ordersBy(sample, sample.of(Field.USER));
    Set<String> zero = orders.remove(ZERO);
    String setting = InputKind.ORDERS.setting(ReadSettings.GUESTS);
    int most = orders.values().stream().mapToInt(Set::size).max().orElse(0);
    boolean crowded = zero != null && most > 0 && zero.size() >= Math.max(ENOUGH_ORDERS, 3 * most);
    if (crowded) {
      sample.settle(setting, ZERO);
      sample.note("took the user 0 for guests; " + setting + "=none makes it a user");
    } else if (zero != null) {
      sample.note("took 0 for a user; if it stands for guests, set " + setting + "=0");
    }
  }

  private static void preferStable(SampledColumns sample) {
    int user = sample.of(Field.USER);
    Map<String, Set<String>> orders = ordersBy(sample, user);
    if (orders.values().stream().anyMatch(ofOne -> ofOne.size() > 1)) {
      return;
    }
    Guests guests = Guests.of(sample.options());
    for (int column : sample.free("stable-users")) {
      Map<String, Set<String>> ids = new HashMap<>();
      int lacking = 0;
      for (List<String> row : sample.rows()) {
        if (guests.include(row.get(user))) {
          continue;
        }
        if (guests.include(row.get(column))) {
          lacking++;
        } else {
          ids.computeIfAbsent(row.get(column), first -> new HashSet<>()).add(row.get(user));
        }
      }
      long repeating = ids.values().stream().filter(ofOne -> ofOne.size() > 1).count();
      // One value for many may be a shop's placeholder, so a large sample must show several.
      if (lacking == 0 && ids.size() > 1 && repeating >= (orders.size() < ENOUGH_ROWS ? 1 : 3)) {
        sample.replace(Field.USER, column, "which is new for every order");
        return;
      }
    }
  }

  private static Map<String, Set<String>> ordersBy(SampledColumns sample, int user) {
    Guests guests = Guests.of(sample.options());
    int order = sample.of(Field.ORDER);
    Map<String, Set<String>> orders = new HashMap<>();
    int number = 0;
    for (List<String> row : sample.rows()) {
      String id = Ids.normalise(row.get(user));
      if (!guests.include(id)) {
        orders
            .computeIfAbsent(id, first -> new HashSet<>())
            .add(order < 0 ? String.valueOf(number++) : row.get(order));
      }
    }
    return orders;
  }
}
