<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bcialign</groupId>
    <artifactId>bcialign-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bcialign-formats</artifactId>
  <description>Recordings, study files, models and results, in and out.</description>

  <dependencies>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-proto</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>3.7.0</version>
    </dependency>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <!-- FastCSV's classes carry these annotations, and -Xlint:all wants to see them. -->
    <dependency>
      <groupId>com.github.spotbugs</groupId>
      <artifactId>spotbugs-annotations</artifactId>
      <version>4.10.5</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.13.0</version>
    </dependency>
    <!-- The continuation of JMatIO. MatWriter calls a private method of this version. -->
    <dependency>
      <groupId>com.diffplug.matsim</groupId>
      <artifactId>matfilerw</artifactId>
      <version>3.1.1</version>
    </dependency>
    <!-- jHDF logs through SLF4J, which prints a complaint when it has no backend. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
