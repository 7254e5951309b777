<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bcialign</groupId>
    <artifactId>bcialign-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bcialign-live</artifactId>
  <description>Decoding from an amplifier over Lab Streaming Layer, with its recorder and its page.</description>

  <dependencies>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-plugin-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
    </dependency>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
