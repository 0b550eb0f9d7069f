<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.putnam</groupId>
    <artifactId>putnam-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>putnam-core</artifactId>
  <name>Putnam core</name>

  <properties>
    <!-- The names of local variables would make the jar a sixth larger. -->
    <maven.compiler.debuglevel>lines,source</maven.compiler.debuglevel>
    <!-- Two JVMs share the many test classes. -->
    <forkCount>2</forkCount>
  </properties>
  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>8.5.18</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.putnam</groupId>
      <artifactId>putnam-checker</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.putnam</groupId>
      <artifactId>putnam-prelink</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise the last build's shaded jar looks up to date, and is shaded again. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!--
        fastutil is large, and an automatic module, which jlink refuses. So the jar carries the
        classes that the engine reaches, under a name of its own, and the installed pom omits fastutil.
      -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <includes>
                  <include>it.unimi.dsi:fastutil-core</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>it.unimi.dsi.fastutil</pattern>
                  <shadedPattern>org.putnam.core.shaded.fastutil</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>it.unimi.dsi:fastutil-core</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
                <!-- Shading drops the module's descriptor, with a warning. The transformer restores it. -->
                <filter>
                  <artifact>org.putnam:putnam-core</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.outputDirectory}/module-info.class</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>prelink</id>
            <phase>package</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
  <profiles>
    <!--
      Shading keeps whole classes, 1.8 MB of fastutil. This keeps only the methods that the engine
      reaches. Nothing is renamed or optimized. It needs the JDK's jmods, in a version that
      ProGuard can read; with another JDK the jar is only larger.
    -->
    <profile>
      <id>shrink</id>
      <activation>
        <jdk>[17,26)</jdk>
        <file>
          <exists>${java.home}/jmods/java.base.jmod</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.wvengen</groupId>
            <artifactId>proguard-maven-plugin</artifactId>
            <version>2.7.0</version>
            <dependencies>
              <dependency>
                <groupId>com.guardsquare</groupId>
                <artifactId>proguard-base</artifactId>
                <version>7.8.2</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <goals>
                  <goal>proguard</goal>
                </goals>
                <configuration>
                  <obfuscate>false</obfuscate>
                  <addMavenDescriptor>true</addMavenDescriptor>
                  <silent>true</silent>
                  <libs>
                    <lib>${java.home}/jmods/java.base.jmod</lib>
                  </libs>
                  <exclusions>
                    <exclusion>
                      <groupId>it.unimi.dsi</groupId>
                      <artifactId>fastutil-core</artifactId>
                    </exclusion>
                  </exclusions>
                  <options>
                    <option>-dontoptimize</option>
                    <option>-dontnote</option>
                    <option>-keep class module-info</option>
                    <option>-keep class !org.putnam.core.shaded.**,org.putnam.** { *; }</option>
                  </options>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- Naming it here puts ProGuard before it, so that it rewrites the finished jar. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
