<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.portrait</groupId>
    <artifactId>portrait</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>portrait-settings</artifactId>
  <description>Every setting, declared once, for the jobs and the consumer alike</description>

  <dependencies>
    <dependency>
      <groupId>dev.portrait</groupId>
      <artifactId>portrait-tags</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.portrait</groupId>
      <artifactId>portrait-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-common</artifactId>
    </dependency>
  </dependencies>
</project>
