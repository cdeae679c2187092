package dev.portrait.jobs.doctor.internal;

import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.jobs.publish.internal.BulkLoad;
import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hbase.KeyValue;
import org.apache.hadoop.hbase.NamespaceNotFoundException;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Admin;
import org.apache.hadoop.hbase.client.ColumnFamilyDescriptorBuilder;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.Get;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.client.TableDescriptor;
import org.apache.hadoop.hbase.client.TableDescriptorBuilder;
import org.apache.hadoop.hbase.io.hfile.HFile;
import org.apache.hadoop.hbase.io.hfile.HFileContextBuilder;
import org.apache.hadoop.hbase.util.Bytes;

/** A table of its own in Portrait's namespace, to try what a publish does. Closing drops it. */
public final class TableProbe implements Closeable {
  private static final String FAMILY = "probe";
  private static final byte[] WRITTEN = Bytes.toBytes("written");
  private static final byte[] LOADED = Bytes.toBytes("loaded");

  private final Schema schema;
  private final TableName name;
  private volatile boolean madeNamespace;
  private volatile boolean madeTable;

  public TableProbe(Schema schema) {
    this.schema = schema;
    this.name =
        TableName.valueOf(
            schema.name(TableKind.META).getNamespaceAsString(),
            "doctor_" + UUID.randomUUID().toString().substring(0, 8));
  }

  Schema schema() {
    return schema;
  }

  TableName name() {
    return name;
  }

  /** Creates the table, writes a row and reads it. */
  public void create() throws IOException {
    byte[] family = Bytes.toBytes(FAMILY);
    TableDescriptor descriptor =
        TableDescriptorBuilder.newBuilder(name)
            .setColumnFamily(ColumnFamilyDescriptorBuilder.of(family))
            .build();
    try (Admin admin = schema.connection().getAdmin();
        Table table = schema.connection().getTable(name)) {
      // Set first, since the master finishes a creation that this process gave up waiting for.
      madeTable = true;
      try {
        admin.createTable(descriptor);
      } catch (NamespaceNotFoundException absent) {
        madeNamespace = schema.createNamespace(admin);
        admin.createTable(descriptor);
      }
      table.put(new Put(WRITTEN).addColumn(family, family, WRITTEN));
    }
    read(schema.connection(), name);
  }

  /** Writes an HFile under this folder, and has HBase load it. */
  public void bulkLoad(Path folder) throws IOException {
    Configuration conf = schema.connection().getConfiguration();
    byte[] family = Bytes.toBytes(FAMILY);
    try (HFile.Writer writer =
        HFile.getWriterFactoryNoCache(conf)
            .withPath(folder.getFileSystem(conf), new Path(folder, FAMILY + "/0"))
            .withFileContext(new HFileContextBuilder().build())
            .create()) {
      writer.append(new KeyValue(LOADED, family, family, System.currentTimeMillis(), LOADED));
    }
    BulkLoad.into(schema.connection(), name, folder);
    require(schema.connection(), name, LOADED);
  }

  static void read(Connection connection, TableName name) throws IOException {
    require(connection, name, WRITTEN);
  }

  private static void require(Connection connection, TableName name, byte[] row)
      throws IOException {
    try (Table table = connection.getTable(name)) {
      if (table.get(new Get(row)).isEmpty()) {
        throw new StoreException(name + " lacks the row that was just " + Bytes.toString(row));
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (Admin admin = schema.connection().getAdmin()) {
      if (madeTable && admin.tableExists(name)) {
        admin.disableTable(name);
        admin.deleteTable(name);
      }
      String namespace = name.getNamespaceAsString();
      if (madeNamespace && admin.listTableNamesByNamespace(namespace).length == 0) {
        admin.deleteNamespace(namespace);
      }
    }
  }
}
