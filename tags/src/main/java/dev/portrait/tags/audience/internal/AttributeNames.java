package dev.portrait.tags.audience.internal;

import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The names of a product's attributes. */
public final class AttributeNames {
  public static final String ID = "id";
  public static final String NAME = "name";
  public static final String CATEGORY = "category";
  public static final String TAGS = "tags";
  public static final String BRAND = "brand";
  public static final String PRICE = "price";
  public static final String IN_STOCK = "in_stock";
  public static final String URL = "url";

  /** Those that Portrait gives a meaning. */
  public static final List<String> STANDARD =
      List.of(ID, NAME, CATEGORY, TAGS, BRAND, PRICE, IN_STOCK, URL);

  private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final Map<String, String> SYNONYMS =
      Map.of("cate", CATEGORY, "categories", CATEGORY, "tag", TAGS);

  private AttributeNames() {}

  /** The attribute that a column or a word stands for: {@code Shelf life} is {@code shelf_life}. */
  public static String of(String text) {
    String name =
        SIGNS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ").strip().replace(' ', '_');
    return SYNONYMS.getOrDefault(name, name);
  }
}
