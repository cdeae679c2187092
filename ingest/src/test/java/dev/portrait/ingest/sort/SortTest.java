package dev.portrait.ingest.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Latin-1 strings sort as unsigned bytes do, so a TreeSet of them is the oracle. */
class SortTest {
  private static final String BYTES = "\000\001\rab\177\200\377\n";

  @Property(seed = "5", tries = 120)
  void recordsComeOutSortedAndDistinctWithAnyBuffer(@ForAll Random random) throws IOException {
    long buffer = 1L << (5 + random.nextInt(16));
    List<String> records = new ArrayList<>();
    String prefix = text(random, random.nextInt(30));
    for (long left = random.nextInt((int) Math.min(5000, buffer)); left > 0; left--) {
      records.add(
          prefix.substring(random.nextBoolean() ? 0 : prefix.length())
              + text(random, random.nextInt(1 + random.nextInt(20))));
    }
    Path dir = Files.createTempDirectory("sort-test");
    List<String> sorted = new ArrayList<>();
    try (ExternalSorter sorter = new ExternalSorter(buffer, dir)) {
      for (String record : records) {
        sorter.add(("x" + record).getBytes(ISO_8859_1), 1, record.length());
      }
      long count = sorter.drain((b, off, len) -> sorted.add(new String(b, off, len, ISO_8859_1)));
      assertThat(count).isEqualTo(sorted.size());
    }
    assertThat(sorted).isEqualTo(new ArrayList<>(new TreeSet<>(records)));
    assertThat(dir).isEmptyDirectory();
    Files.delete(dir);
  }

  @Property(seed = "6", tries = 60)
  void linesComeOutAsFromSort(@ForAll Random random) throws IOException {
    String longLine = "a".repeat(random.nextInt(4) == 0 ? 200_000 : 3);
    String input = text(random, random.nextInt(1500)).replace("ab\n", longLine + "\n");
    List<String> lines = new ArrayList<>(List.of(input.split("\n", -1)));
    if (lines.get(lines.size() - 1).isEmpty()) {
      lines.remove(lines.size() - 1);
    }
    TreeSet<String> distinct = new TreeSet<>(lines);
    Path dir = Files.createTempDirectory("sort-test");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    LineDedup.Counts counts =
        LineDedup.run(
            new ByteArrayInputStream(input.getBytes(ISO_8859_1)),
            out,
            1L << random.nextInt(22),
            dir);
    assertThat(out.toString(ISO_8859_1))
        .isEqualTo(distinct.stream().map(line -> line + "\n").collect(Collectors.joining()));
    assertThat(counts).isEqualTo(new LineDedup.Counts(lines.size(), distinct.size()));
    Files.delete(dir);
  }

  @Test
  void spillsFollowTheBufferAndGoWithTheSorter(@TempDir Path dir) throws IOException {
    try (ExternalSorter sorter = new ExternalSorter(100_000, dir)) {
      // One large record first must not make all later chunks small.
      sorter.add(new byte[40_000], 0, 40_000);
      for (int i = 0; i < 50_000; i++) {
        sorter.add(new byte[4], 0, 4);
      }
      assertThat(sorter.spills()).isBetween(10, 13);
      assertThat(dir).isNotEmptyDirectory();
    }
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void manyRunsAreMergedAtOnce(@TempDir Path dir) throws IOException {
    TreeSet<String> expected = new TreeSet<>();
    List<String> sorted = new ArrayList<>();
    Random random = new Random(7);
    try (ExternalSorter sorter = new ExternalSorter(1 << 19, dir)) {
      for (int i = 0; i < 300_000; i++) {
        String record = Integer.toString(random.nextInt(40_000));
        expected.add(record);
        sorter.add(record.getBytes(ISO_8859_1), 0, record.length());
      }
      sorter.drain((b, off, len) -> sorted.add(new String(b, off, len, ISO_8859_1)));
      assertThat(sorter.spills()).isGreaterThan(8);
    }
    assertThat(sorted).isEqualTo(new ArrayList<>(expected));
  }

  private static String text(Random random, int length) {
    StringBuilder text = new StringBuilder();
    int alphabet = random.nextInt(4) == 0 ? 2 : BYTES.length();
    for (int i = 0; i < length; i++) {
      text.append(BYTES.charAt(random.nextInt(alphabet)));
    }
    return text.toString();
  }
}
