<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lanegrid</groupId>
    <artifactId>lanegrid</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>lanegrid-lab</artifactId>
  <description>The simulators, the planners' scenario files and pages, and the experiments.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.lanegrid</groupId>
      <artifactId>lanegrid-evaluation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lanegrid</groupId>
      <artifactId>lanegrid-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lanegrid</groupId>
      <artifactId>lanegrid-planners</artifactId>
    </dependency>
    <dependency>
      <groupId>org.lanegrid</groupId>
      <artifactId>lanegrid-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.parquet</groupId>
      <artifactId>parquet-hadoop</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
