package dev.portrait.ingest.urls.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShopUrlsTest {
  @ParameterizedTest
  @CsvSource({
    "https://shop.test/products/red-mug, red-mug",
    "/de/collections/mugs/products/red-mug?variant=4#reviews, red-mug",
    "/products/caf%C3%A9, café",
    "https://shop.test/product/red-mug/, red-mug",
    "/product/17/red-mug, 17",
    "/product-page/red-mug, red-mug",
    "/shop/p/red-mug, red-mug",
    "/catalog/product/view/id/17/s/red-mug/, 17",
    "/index.php?route=product/product&path=2&product_id=17, 17",
    "/index.php?id_product=17&controller=product, 17",
    "/mugs/17-3-red-mug.html, 17",
    "/Red-Mug/dp/B000000017/ref=x, B000000017",
    "https://item.shop.test/17.html, 17",
    "https://item.shop.test/item.htm?spm=1&id=17, 17",
    "/goods/17.html, 17"
  })
  void theUsualSystemsPagesAreProducts(String url, String product) {
    assertThat(ShopUrls.product(url)).isEqualTo(product);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/products/",
        "/products?page=2",
        "/products/page/2",
        "/products/search?q=mug",
        "/product-category/mugs/",
        "/collections/mugs",
        "/cdn/shop/products/red-mug.jpg?v=1",
        "/products/red-mug.js",
        "/api/products/17",
        "/blog/2024-05-new-mugs.html",
        "/search?next=/products/red-mug"
      })
  void otherPagesAreNot(String url) {
    assertThat(ShopUrls.product(url)).isEmpty();
  }
}
