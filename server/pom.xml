<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bcialign</groupId>
    <artifactId>bcialign-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bcialign-server</artifactId>
  <description>The gRPC service and its client.</description>

  <dependencies>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-plugin-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty-shaded</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-services</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bcialign</groupId>
      <artifactId>bcialign-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
