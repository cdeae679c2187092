<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.portrait</groupId>
    <artifactId>portrait</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>portrait-ingest</artifactId>
  <description>Turns users' files into typed rows, and sorts what does not fit in memory</description>

  <dependencies>
    <dependency>
      <!-- For the language of a mapping's filter, and YAML. -->
      <groupId>dev.portrait</groupId>
      <artifactId>portrait-tags</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <!-- The version that Hadoop brings, so that a job never sees two. -->
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.21</version>
    </dependency>
    <dependency>
      <!-- The version that Kafka's client brings. The jar holds its own native code. -->
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.5.6-4</version>
    </dependency>
    <dependency>
      <!-- Snappy and LZ4 in plain Java. -->
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <version>2.0.3</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The built-in mappings, for where conf/ is not on the class path, as under hadoop jar. -->
      <resource>
        <directory>../conf/mappings</directory>
        <targetPath>dev/portrait/ingest/mapping/internal</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Linking each concatenation at run time costs a cold JVM more than detection does. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
