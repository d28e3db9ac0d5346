<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hsms</groupId>
    <artifactId>hsms</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>consistency</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.hsms</groupId>
      <artifactId>representations</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-map</artifactId>
      <version>2026.1</version>
      <exclusions>
        <exclusion>
          <groupId>net.openhft</groupId>
          <artifactId>chronicle-analytics</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.hsms</groupId>
      <artifactId>representations</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Two threads in one tight loop fight over JaCoCo's probes, and take several times as long as one. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@{coverage.agent} ${chronicle.flags} -XX:ActiveProcessorCount=1</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
