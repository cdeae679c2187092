<?xml version="1.0"?>
<!-- Defaults of the embedded HBase. A site file or -D overrides them. -->
<configuration>
  <!-- Start immediately with the one region server that there will ever be. -->
  <property><name>hbase.master.wait.on.regionservers.mintostart</name><value>1</value></property>
  <property><name>hbase.master.wait.on.regionservers.maxtostart</name><value>1</value></property>
  <property><name>hbase.master.wait.on.regionservers.interval</name><value>10</value></property>
  <property><name>hbase.master.wait.on.regionservers.timeout</name><value>20</value></property>
  <property><name>hbase.regionserver.msginterval</name><value>100</value></property>
  <property><name>hbase.procedure.remote.dispatcher.delay.msec</name><value>1</value></property>
  <property><name>hbase.assignment.dispatch.wait.msec</name><value>1</value></property>
  <!-- A local disk: plain log files, synced before a write is acknowledged. -->
  <property><name>hbase.wal.hsync</name><value>true</value></property>
  <property><name>hbase.wal.provider</name><value>filesystem</value></property>
  <property><name>hbase.unsafe.stream.capability.enforce</name><value>false</value></property>
  <!-- The heap and the cores are shared with the jobs. -->
  <property><name>hbase.regionserver.handler.count</name><value>8</value></property>
  <property><name>hbase.regionserver.metahandler.count</name><value>4</value></property>
  <property><name>hbase.regionserver.replication.handler.count</name><value>1</value></property>
  <property><name>hbase.master.procedure.threads</name><value>4</value></property>
  <property><name>hfile.block.cache.size</name><value>0.15</value></property>
  <property><name>hbase.regionserver.global.memstore.size</name><value>0.15</value></property>
  <property><name>hbase.hregion.memstore.mslab.enabled</name><value>false</value></property>
  <property><name>hbase.server.allocator.pool.enabled</name><value>false</value></property>
  <!-- The files are in the system's cache already; a second copy only lengthens the collector's pauses. -->
  <property><name>hbase.block.data.cacheonread</name><value>false</value></property>
  <!-- A replaced file need not wait: no other server reads it, and snapshots protect their own. -->
  <property><name>hbase.master.hfilecleaner.ttl</name><value>0</value></property>
  <property><name>hbase.master.local.store.hfilecleaner.ttl</name><value>0</value></property>
  <!-- The command decides when the servers stop. -->
  <property><name>hbase.shutdown.hook</name><value>false</value></property>
</configuration>
