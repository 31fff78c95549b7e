<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>solder</groupId>
    <artifactId>solder-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>solder-io</artifactId>
  <description>Audio files, devices, MIDI and OSC</description>

  <properties>
    <skipTests>${skipCoreTests}</skipTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>solder</groupId>
      <artifactId>solder-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- MP3 and Vorbis decoders, both LGPL. They are called directly, so JavaSound and its glue are not needed. -->
    <dependency>
      <groupId>com.googlecode.soundlibs</groupId>
      <artifactId>jlayer</artifactId>
      <version>1.0.1.4</version>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.googlecode.soundlibs</groupId>
      <artifactId>jorbis</artifactId>
      <version>0.0.17.4</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>4.0.3</version>
    </dependency>
  </dependencies>
</project>
