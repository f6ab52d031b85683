<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tagwalk</groupId>
    <artifactId>tagwalk-parent</artifactId>
    <version>2.0.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>tagwalk-compatibility</artifactId>
  <name>Tagwalk compatibility tests</name>
  <description>Holds the examples in the docs, the command and the stored data to each release, built from git.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-derive</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-minestom</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.minestom</groupId>
      <artifactId>minestom</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The rest are for the examples of a release, and the tests around them. -->
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-buffer</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>at.yawk.lz4</groupId>
      <artifactId>lz4-java</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.allaymc</groupId>
      <artifactId>nbt</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <maven.home>${maven.home}</maven.home>
            <maven.repo.local>${settings.localRepository}</maven.repo.local>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
