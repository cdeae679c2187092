package dev.portrait.jobs.internal.compress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.io.compress.Compression.Algorithm;
import org.apache.hadoop.hbase.io.hfile.CacheConfig;
import org.apache.hadoop.hbase.io.hfile.HFile;
import org.apache.hadoop.hbase.io.hfile.HFileContextBuilder;
import org.apache.hadoop.hbase.io.hfile.HFileScanner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The classes are those that HBase's book lists for a site's configuration. */
class HBaseCodecsTest {
  @ParameterizedTest
  @CsvSource({
    "ZSTD, zstd.ZstdCodec",
    "ZSTD, aircompressor.ZstdCodec",
    "LZ4, lz4.Lz4Codec",
    "LZ4, aircompressor.Lz4Codec",
    "SNAPPY, xerial.SnappyCodec",
    "SNAPPY, aircompressor.SnappyCodec"
  })
  void hfilesAreWrittenAndReadWithTheSitesCodec(
      Algorithm algorithm, String codec, @TempDir java.nio.file.Path folder) throws IOException {
    Configuration conf = HBaseConfiguration.create();
    conf.set(
        "hbase.io.compress." + algorithm.getName() + ".codec",
        "org.apache.hadoop.hbase.io.compress." + codec);
    ZstdBlockCodec.applyToHBase(conf);
    if (algorithm != Algorithm.ZSTD) {
      // As where HBase finds the site's file on the class path.
      algorithm.reload(conf);
    }
    assertThat(algorithm.getCompressor().getClass().getName()).contains(codec.replace("Codec", ""));

    FileSystem fs = FileSystem.getLocal(conf);
    Path file = new Path(folder.resolve("hfile").toUri());
    byte[] name = {'a'};
    byte[] value = "mugs,lamps,".repeat(50_000).getBytes(UTF_8);
    try (HFile.Writer writer =
        HFile.getWriterFactoryNoCache(conf)
            .withPath(fs, file)
            .withFileContext(new HFileContextBuilder().withCompression(algorithm).build())
            .create()) {
      writer.append(new KeyValue(name, name, name, 1, value));
    }
    assertThat(fs.getFileStatus(file).getLen()).isLessThan(value.length / 5);
    try (HFile.Reader reader = HFile.createReader(fs, file, CacheConfig.DISABLED, true, conf);
        HFileScanner cells = reader.getScanner(conf, false, true)) {
      assertThat(cells.seekTo()).isTrue();
      assertThat(CellUtil.cloneValue(cells.getCell())).isEqualTo(value);
    }
  }
}
