<?xml version="1.0"?>
<!-- The one default that Hadoop's local runner reads from a configuration other than the job's. -->
<configuration>
  <property>
    <name>fs.AbstractFileSystem.file.impl</name>
    <value>org.apache.hadoop.fs.local.LocalFs</value>
  </property>
</configuration>
