package dev.portrait.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.cli.embedded.EmbeddedHBase;
import dev.portrait.cli.harness.SharedHBase;
import dev.portrait.jobs.engine.NioFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.HBaseConfiguration;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Admin;
import org.apache.hadoop.hbase.client.ColumnFamilyDescriptorBuilder;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;
import org.apache.hadoop.hbase.client.Delete;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.client.TableDescriptorBuilder;
import org.apache.hadoop.hbase.util.Bytes;
import org.apache.hadoop.hbase.util.JVMClusterUtil.MasterThread;
import org.apache.hadoop.hbase.util.JVMClusterUtil.RegionServerThread;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedHBaseIT {
  @TempDir Path folder;

  /** Whoever takes the folder next, or deletes it, must be the only one to write there. */
  @Test
  void bothServersHaveEndedOnceItIsClosed() throws IOException {
    SharedHBase.connection();
    List<Thread> others = servers();
    List<Thread> own;
    try (EmbeddedHBase hbase = SharedHBase.another(folder)) {
      own = servers().stream().filter(thread -> !others.contains(thread)).toList();
    }

    assertThat(own).hasSize(2).noneMatch(Thread::isAlive);
  }

  private static List<Thread> servers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread instanceof MasterThread || thread instanceof RegionServerThread)
        .toList();
  }

  private interface Use {
    void of(Admin admin, Table table) throws IOException;
  }

  /** Starts and stops HBase as a command does, with a major compaction always due. */
  private void command(Use use) throws IOException {
    Configuration conf = HBaseConfiguration.create();
    NioFileSystem.install(conf);
    conf.setLong("hbase.hregion.majorcompaction", 1);
    // Jitter could round so short a period to 0, which means never.
    conf.setFloat("hbase.hregion.majorcompaction.jitter", 0);
    try (EmbeddedHBase hbase = EmbeddedHBase.open(conf, folder, true, System.err::println)) {
      hbase.configure(conf);
      try (Connection connection = ConnectionFactory.createConnection(conf);
          Admin admin = connection.getAdmin();
          Table table = connection.getTable(TableName.valueOf("t"))) {
        use.of(admin, table);
      }
    }
  }

  private List<Path> filesWith(String text) throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file, ISO_8859_1).contains(text)) {
          found.add(folder.relativize(file));
        }
      }
    }
    return found;
  }

  @Test
  @Tag("slow")
  void shortCommandsLeaveNoErasedCellButThoseOfASnapshot() throws IOException {
    byte[] family = Bytes.toBytes("f");
    command(
        (admin, table) -> {
          admin.createTable(
              TableDescriptorBuilder.newBuilder(table.getName())
                  .setColumnFamily(ColumnFamilyDescriptorBuilder.of(family))
                  .build());
          table.put(new Put(Bytes.toBytes("in-a-snapshot")).addColumn(family, family, family));
          admin.snapshot("kept", table.getName());
          table.put(new Put(Bytes.toBytes("to-be-erased")).addColumn(family, family, family));
        });
    assertThat(filesWith("to-be-erased")).isNotEmpty();

    command(
        (admin, table) -> {
          table.delete(new Delete(Bytes.toBytes("to-be-erased")));
          table.delete(new Delete(Bytes.toBytes("in-a-snapshot")));
          admin.flush(table.getName());
        });
    assertThat(filesWith("to-be-erased")).isEmpty();
    assertThat(filesWith("in-a-snapshot")).anyMatch(file -> file.startsWith("data/archive"));
    assertThat(folder.resolve("data/oldWALs")).isEmptyDirectory();
  }
}
