<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bcialign</groupId>
    <artifactId>bcialign-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bcialign-plugin-api</artifactId>
  <description>What programs and hosts call.</description>

  <dependencies>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java-util</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
