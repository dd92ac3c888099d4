<!-- "mvn" converts the assets, compiles the game and runs it. If you use Gradle, delete this file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>@PACKAGE@</groupId>
  <artifactId>game</artifactId>
  <version>0.1</version>

  <properties>
    <jme.version>3.9.0-stable</jme.version>
    <!-- If the command is not on your path, give its place: mvn -Dstudio=/path/to/jme-studio -->
    <studio>jme-studio</studio>
    <java.options/>
    <maven.compiler.source>8</maven.compiler.source>
    <maven.compiler.target>8</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-desktop</artifactId>
      <version>${jme.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-lwjgl3</artifactId>
      <version>${jme.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-effects</artifactId>
      <version>${jme.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-jogg</artifactId>
      <version>${jme.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jmonkeyengine</groupId>
      <artifactId>jme3-plugins</artifactId>
      <version>${jme.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>compile exec:exec@run</defaultGoal>
    <sourceDirectory>@SOURCES@</sourceDirectory>
    <resources>
      <resource>
        <directory>@ASSETS@</directory>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>reimport</id>
            <phase>generate-resources</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${studio}</executable>
              <workingDirectory>${project.basedir}/@EXPORT@</workingDirectory>
              <commandlineArgs>reimport .</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>run</id>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <commandlineArgs>${java.options} -classpath %classpath @PACKAGE@.Game</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mac</id>
      <activation><os><family>mac</family></os></activation>
      <properties><java.options>-XstartOnFirstThread</java.options></properties>
    </profile>
  </profiles>
</project>
