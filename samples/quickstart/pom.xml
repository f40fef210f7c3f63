<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.coopcache</groupId>
    <artifactId>coopcache-samples</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>coopcache-quickstart</artifactId>
  <name>CoopCache quickstart</name>

  <dependencies>
    <dependency>
      <groupId>io.coopcache</groupId>
      <artifactId>coopcache-hazelcast</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
