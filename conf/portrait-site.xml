<?xml version="1.0"?>
<!--
  Settings for every command. `portrait config` lists them all, and -D key=value overrides one.

  <property>
    <name>portrait.time.zone</name>
    <value>Asia/Shanghai</value>
  </property>
-->
<configuration>
</configuration>
