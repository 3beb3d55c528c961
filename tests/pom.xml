<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>clowc</groupId>
    <artifactId>clowc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>clowc-tests</artifactId>
  <description>End-to-end tests with the real tools, and the benchmark.</description>

  <dependencies>
    <dependency>
      <groupId>clowc</groupId>
      <artifactId>clowc-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <skipTests>false</skipTests>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <argLine>${test.jvm}</argLine>
          <skipITs>${skipTests}</skipITs>
          <systemPropertyVariables>
            <clowc.root>${project.basedir}/..</clowc.root>
            <clowc.repository>${settings.localRepository}</clowc.repository>
          </systemPropertyVariables>
          <environmentVariables>
            <CLOWC_CACHE>${project.build.directory}/cache</CLOWC_CACHE>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
