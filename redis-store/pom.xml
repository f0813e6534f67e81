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

  <artifactId>zset-redis-store</artifactId>
  <name>zset-redis-store</name>
  <description>The store on real Redis: standalone, Sentinel and Cluster.</description>

  <dependencies>
    <dependency>
      <groupId>dev.zset</groupId>
      <artifactId>zset-store</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.zset</groupId>
      <artifactId>zset-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>redis.clients</groupId>
      <artifactId>jedis</artifactId>
      <!-- Only its protocol streams and slot hash are loaded, and they need nothing else. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.zset</groupId>
      <artifactId>zset-test-servers</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- The whole module is internal, so there would be no Javadoc otherwise. -->
          <excludePackageNames combine.self="override"/>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
