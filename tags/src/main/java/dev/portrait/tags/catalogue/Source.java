package dev.portrait.tags.catalogue;

import java.util.List;
import java.util.Locale;

/** An input that tags are computed from. */
public enum Source {
  ORDERS,
  USERS,
  VISITS,
  BEHAVIOR;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The fields that a tag can name; none where any column of the shop's own can be named. */
  List<String> fixedFields() {
    return switch (this) {
      case ORDERS, USERS -> List.of();
      case VISITS -> List.of("url", "product");
      case BEHAVIOR -> List.of("btag", "cate", "brand", "item");
    };
  }
}
