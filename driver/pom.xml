<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.zset</groupId>
    <artifactId>zset-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>zset-jdbc</artifactId>
  <name>zset-jdbc</name>
  <description>The JDBC driver.</description>

  <dependencies>
    <dependency>
      <groupId>dev.zset</groupId>
      <artifactId>zset-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.zset</groupId>
      <artifactId>zset-redis-store</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.zset</groupId>
      <artifactId>zset-sql-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
