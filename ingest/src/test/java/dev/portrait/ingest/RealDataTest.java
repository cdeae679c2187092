package dev.portrait.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealDataTest {
  @ParameterizedTest
  @CsvSource({
    "BEHAVIOR, taobao-2019/behavior_log.csv, 55658, 0",
    "BEHAVIOR, taobao-2017/UserBehavior.csv, 84475, 1",
    "ADS, taobao-2019/ad_feature.csv, 43319, 0",
    "RATINGS, amazon-cn/ratings.csv, 44852, 0",
    "RATINGS, movielens-small/ratings.csv, 100837, 0",
    "RATINGS, spark-sample/sample_movielens_ratings.txt, 1501, 0",
    "PRODUCTS, amazon-cn/products.csv, 96, 0",
    "ORDERS, complete-journey/orders.csv, 47243, 0",
    "USERS, complete-journey/users.csv, 801, 0"
  })
  void isReadWithNoSetting(InputKind kind, String name, int rows, int cutOff) throws IOException {
    Path file = Path.of(System.getProperty("portrait.root") + "/../shared/data", name);
    assumeTrue(Files.exists(file), "the real data is not at " + file);
    ByteSource source = ByteSource.of(file);
    Reading whole = Reading.of(kind, source);
    assertThat(whole.rows()).hasSize(rows);
    assertThat(whole.rejects()).hasSize(cutOff).allMatch(Reject::cutOff);
    long length = source.length();
    assertThat(Reading.inSplits(source, whole.format(), 0, length / 3, length / 2, length))
        .isEqualTo(whole);
  }
}
