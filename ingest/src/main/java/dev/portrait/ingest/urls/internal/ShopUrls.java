package dev.portrait.ingest.urls.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.value.Ids;
import dev.portrait.ingest.value.Problem;
import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the product pages of the usual shop systems and marketplaces. */
public final class ShopUrls {
  private static final int LONGEST_URL = 4000;
  private static final String ID = "([^/?#&;]+?)";
  private static final String PAGE_END = "(?:\\.s?html?)?/?$";

  /** Tried on the path, the most particular first. */
  private static final List<Pattern> PATHS =
      patterns(
          // Magento without URL rewrites
          "/catalog/product/view/id/(\\d+)",
          // Amazon
          "/(?:dp|gp/product|gp/aw/d)/([A-Z0-9]{10})(?:/|$)",
          // eBay, Etsy, and shops that put a name before or after the number
          "/(?:itm|ip)/(?:[^/]+/)?(\\d+)/?$",
          "/(?:listing|products?|items?|p)/(\\d+)(?:/[^/]*)?/?$",
          // Shopify, WooCommerce, Wix, Squarespace, Shopware, SAP Commerce and most others
          "/(?:products?|product-page|product-details?|produkte?|produits?|productos?|produtos?|items?|goods|p|detail)/"
              + ID
              + PAGE_END,
          "/(?:goods|product|item)-(\\d+)\\.html?$",
          // JD
          "//item\\.[^/]+/(?:product/)?(\\d+)\\.html$",
          // PrestaShop: the product, perhaps a variant, and the name
          "(?<!/blog|/news)/(\\d+)(?:-\\d+)?-[a-z][^/]*\\.html$");

  /** Tried on the whole URL: OpenCart, PrestaShop, Zen Cart, WooCommerce, Taobao and ECShop. */
  private static final List<Pattern> QUERIES =
      patterns(
          "[?&](?:product_?[iI]d|id_product|products_id|product|item_?[iI]d|goods_?[iI]d)=([^&#]+)",
          "/(?:item|goods|product|detail)\\.(?:html?|php|aspx?|jsp)\\?(?:[^#]*&)?id=([^&#]+)");

  private static final Pattern NO_PAGE =
      Pattern.compile(
          "(?i)\\.(?:jpe?g|png|gif|webp|avif|svg|ico|css|js|json|xml|atom|oembed|pdf|mp4|woff2?)$"
              + "|/(?:api|admin|wp-admin|wp-json|cart|checkout)(?:/|\\.php|$)");
  private static final Pattern NO_PRODUCT =
      Pattern.compile(
          "(?i)all|list|index|search|new|compare|category|categories|page|feed|.*\\.(?:php|aspx?|jsp)");

  private ShopUrls() {}

  /** The id in a URL of one of the usual forms; empty for any other page. */
  public static String product(String url) {
    if (url.length() > LONGEST_URL) {
      return "";
    }
    String path = url.split("[?#]", 2)[0];
    if (NO_PAGE.matcher(path).find()) {
      return "";
    }
    return Stream.concat(
            PATHS.stream().map(pattern -> product(path, pattern)),
            QUERIES.stream().map(pattern -> product(url, pattern)))
        .filter(id -> !id.isEmpty() && !NO_PRODUCT.matcher(id).matches())
        .findFirst()
        .map(ShopUrls::decode)
        .orElse("");
  }

  /** What the pattern's first group finds, if that can be an id; else empty. */
  public static String product(String url, Pattern pattern) {
    Matcher page = pattern.matcher(url);
    String id = page.find() ? page.group(1) : null;
    return id != null && Ids.check(id) == Problem.NONE ? id : "";
  }

  // A catalogue has the handle as it is, and a URL with its accents escaped.
  private static String decode(String id) {
    try {
      String decoded = URLDecoder.decode(id.replace("+", "%2B"), UTF_8);
      return Ids.check(decoded) == Problem.NONE ? decoded : id;
    } catch (IllegalArgumentException notEscaped) {
      return id;
    }
  }

  private static List<Pattern> patterns(String... regexes) {
    return Stream.of(regexes).map(Pattern::compile).toList();
  }
}
