<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.portrait</groupId>
    <artifactId>portrait</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>portrait-hbase-schema</artifactId>
  <description>Tables, row keys, columns and cell encodings</description>

  <dependencies>
    <dependency>
      <groupId>dev.portrait</groupId>
      <artifactId>portrait-tags</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.hbase</groupId>
      <artifactId>hbase-client</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
