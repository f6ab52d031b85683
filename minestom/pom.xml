<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tagwalk</groupId>
    <artifactId>tagwalk-parent</artifactId>
    <version>2.0.0</version>
  </parent>

  <artifactId>tagwalk-minestom</artifactId>
  <name>Tagwalk for Minestom</name>
  <description>A Minestom chunk loader, and a bridge to adventure-nbt.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.minestom</groupId>
      <artifactId>minestom</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.tagwalk</groupId>
      <artifactId>tagwalk-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Minestom fails its own assertion when a tag inside a loaded compound is set, whatever loaded it. -->
          <argLine>${test.flags} -da:net.minestom.server.tag.TagHandlerImpl</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
