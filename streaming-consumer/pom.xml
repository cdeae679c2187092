<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.portrait</groupId>
    <artifactId>portrait</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>portrait-streaming-consumer</artifactId>
  <description>From Kafka to HBase, with no MapReduce or Mahout</description>

  <dependencies>
    <dependency>
      <groupId>dev.portrait</groupId>
      <artifactId>portrait-settings</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.portrait</groupId>
      <artifactId>portrait-hbase-schema</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- The jars that the consumer needs when it runs alone; a test starts it with these. -->
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
