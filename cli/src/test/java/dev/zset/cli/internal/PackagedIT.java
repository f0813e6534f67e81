package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar and the launcher as real processes, outside the checkout and under an ASCII locale. */
class PackagedIT {
  private static final Path JAR = Path.of("target/zsql.jar").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theJarRunsAloneAndSilently() throws Exception {
    Files.copy(JAR, folder.resolve("zsql.jar"));
    sh(
        """
        "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -jar zsql.jar --demo --format csv \
          -e "SELECT member || '!' AS m FROM \\"cup:world\\" WHERE member > '雪' AND score > 95"
        """);
    assertThat(read("out")).isEqualTo("m\n雪豹!\n");
    assertThat(read("err")).isEmpty();
  }

  @Test
  @Tag("large")
  void aMillionRowsGoInAndOutThroughASmallHeap() throws Exception {
    try (Writer file = Files.newBufferedWriter(folder.resolve("big.csv"))) {
      file.write("member,score\n");
      for (int i = 0; i < 1_000_000; i++) {
        file.write("player:" + (1_000_000 + i) + "," + i + "\n");
      }
      file.write("player:1000000,-1\n");
    }
    try (RedisServer server = RedisServer.start()) {
      sh(
          """
          zsql() { "$JAVA_HOME/bin/java" -Xmx48m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -jar '%s' --url %s "$@"; }
          zsql import --duplicates min lb big.csv >&2
          zsql --format csv -e 'SELECT member, score FROM lb'
          """
              .formatted(JAR, server.jdbcUrl()));
      assertThat(read("err"))
          .contains("line 1000002: \"player:1000000\" is also on line 2", "1,000,000 new");
      assertThat(server.call("ZSCORE", "lb", "player:1000000")).contains("-1");
      try (Stream<String> lines = Files.lines(folder.resolve("out"))) {
        assertThat(lines.count()).isEqualTo(1_000_001);
      }
    }
  }

  /** Maven and Java are stand-ins that log their calls, so that this tests the launcher alone. */
  @Test
  void theLauncherBuildsOnlyWhenItMust() throws Exception {
    Path checkout = folder.resolve("my checkout");
    Path source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("A.java");
    Files.createFile(source);
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createFile(checkout.resolve("cli/pom.xml"));
    Files.copy(Path.of("../zsql"), checkout.resolve("zsql"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/zsql"));
    tool("mvn", "echo noise; [ ! -e broken ] && echo built >>builds && touch cli/target/zsql.jar");
    tool("java", "for last; do :; done; echo \"$last in $(basename \"$PWD\"), $(locale charmap)\"");
    String launch = "unset JAVA_HOME; PATH=$PWD/bin:$PATH; cd bin; ./link -e 'a  b'";

    sh(launch + " | cat & " + "./link -V >/dev/null; wait");
    assertThat(read("out")).isEqualTo("a  b in bin, UTF-8\n");
    assertThat(read("err")).containsOnlyOnce("building").doesNotContain("noise");
    sh(launch);
    assertThat(read("err")).isEmpty();
    assertThat(read("my checkout/builds")).hasLineCount(1);

    Path jar = checkout.resolve("cli/target/zsql.jar");
    Files.setLastModifiedTime(jar, FileTime.from(Instant.EPOCH));
    Files.createFile(checkout.resolve("broken"));
    sh(launch + " || echo status $?");
    assertThat(read("out")).isEqualTo("status 1\n");
    assertThat(read("err")).contains("noise", "the build failed");

    Files.delete(checkout.resolve("broken"));
    sh(launch);
    assertThat(read("my checkout/builds")).hasLineCount(2);
  }

  private void tool(String name, String script) throws IOException {
    Path tool = Files.writeString(folder.resolve("bin/" + name), "#!/bin/sh\n" + script + "\n");
    assertThat(tool.toFile().setExecutable(true)).isTrue();
  }

  /** Runs a script from a file, since this JVM's own locale may not carry its text as arguments. */
  private void sh(String script) throws Exception {
    Files.writeString(folder.resolve("run.sh"), script);
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-e", "run.sh")
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(read("err")).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
