<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bcialign</groupId>
    <artifactId>bcialign-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bcialign-openvibe-box</artifactId>
  <description>The OpenViBE boxes. CMake builds them, and Maven only tests them.</description>
  <licenses>
    <license>
      <name>AGPL-3.0-only</name>
    </license>
  </licenses>

  <properties>
    <skipITs>${hosts.skip}</skipITs>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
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
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
