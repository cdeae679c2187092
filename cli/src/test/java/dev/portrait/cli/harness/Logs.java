package dev.portrait.cli.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Behaviour logs for tests. */
public final class Logs {
  public static final String HEADER = "user,time_stamp,btag,cate,brand\n";

  /** 2019-06-20 at midnight, UTC. */
  public static final long START = 1_560_988_800;

  private Logs() {}

  /** Takes rows of {@code user,btag,cate,brand}, and gives each a time of its own. */
  public static String of(String... rows) {
    StringBuilder log = new StringBuilder(HEADER);
    for (int i = 0; i < rows.length; i++) {
      log.append(rows[i].replaceFirst(",", "," + (START + 1 + i) + ",")).append('\n');
    }
    return log.toString();
  }

  /**
   * Users {@code u0} and up, in three groups of taste, with about 20 events each and duplicates.
   */
  public static List<String> rows(long seed, int users) {
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>();
    for (int user = 0; user < users; user++) {
      for (int events = 10 + random.nextInt(20); events > 0; events--) {
        int cate = user % 3 * 8 + (int) (14 * Math.pow(random.nextDouble(), 2));
        String btag = List.of("pv", "pv", "pv", "fav", "cart", "buy").get(random.nextInt(6));
        String row =
            "u"
                + user
                + ","
                + (START + random.nextInt(5 * 86_400))
                + ","
                + btag
                + ",c"
                + cate
                + ",b"
                + (2 * cate + random.nextInt(4));
        rows.addAll(Collections.nCopies(random.nextInt(10) == 0 ? 2 : 1, row));
      }
    }
    return rows;
  }

  public static String random(long seed, int users) {
    return HEADER + String.join("\n", rows(seed, users)) + "\n";
  }

  /** A real data set from beside the checkout. The test is skipped where it is absent. */
  public static Path real(String name) {
    assumeTrue(
        ifPresent(name).isPresent(),
        "the real data set " + name + " is not part of the project, and is absent here");
    return ifPresent(name).orElseThrow();
  }

  public static Optional<Path> ifPresent(String name) {
    return Optional.of(
            Path.of(System.getProperty("portrait.root"), "../shared/data", name).normalize())
        .filter(Files::exists);
  }
}
