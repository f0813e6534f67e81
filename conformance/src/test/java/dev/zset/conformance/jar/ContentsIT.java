package dev.zset.conformance.jar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ContentsIT {
  private static final String SHADED = "dev/zset/shaded/";
  private static final String HIBERNATE_SERVICE =
      "META-INF/services/org.hibernate.engine.jdbc.dialect.spi.DialectResolver";

  @AutoClose private final JarFile jar = new JarFile(OneJar.PATH.toFile());

  ContentsIT() throws IOException {}

  private List<String> files() {
    return jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName).toList();
  }

  private String text(String name) throws IOException {
    try (InputStream in = jar.getInputStream(jar.getEntry(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void isAtMostThirtyMegabytes() throws IOException {
    assertThat(Files.size(OneJar.PATH)).isLessThanOrEqualTo(30_000_000);
  }

  @Test
  void everythingIsUnderOurOwnNames() {
    assertThat(files()).filteredOn(name -> !name.matches("(dev/zset|META-INF)/.*")).isEmpty();
    assertThat(files()).filteredOn(name -> name.matches("META-INF/.*\\.class")).isEmpty();
    assertThat(files())
        .filteredOn(name -> name.startsWith("META-INF/services/"))
        .allMatch(
            name ->
                name.matches("META-INF/services/(java\\.sql\\.Driver|dev\\.zset\\..*)")
                    || name.equals(HIBERNATE_SERVICE));
  }

  @Test
  void onlyOurDriverIsAService() throws IOException {
    assertThat(text("META-INF/services/java.sql.Driver").strip())
        .isEqualTo("dev.zset.jdbc.ZsetDriver");
  }

  @Test
  void theDialectsComeWithoutTheirFrameworks() throws IOException {
    assertThat(text(HIBERNATE_SERVICE)).contains("dev.zset.jdbc.internal.dialect.");
    assertThat(text("META-INF/spring.factories")).contains("dev.zset.jdbc.internal.dialect.");
    assertThat(files())
        .noneMatch(name -> name.matches(".*/(hibernate|springframework|jakarta)/.*"));
  }

  /** DBeaver offers the user every class of a jar that is a driver. */
  @Test
  void onlyOurDriverCanBeFoundByScanning() throws Exception {
    ClassLoader loader = OneJar.driver().getClass().getClassLoader();
    List<String> drivers = new ArrayList<>();
    for (String file : files()) {
      if (file.endsWith("Driver.class")) {
        Class<?> type = Class.forName(file.replace(".class", "").replace('/', '.'), false, loader);
        if (Driver.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
          drivers.add(type.getName());
        }
      }
    }
    assertThat(drivers).containsExactly("dev.zset.jdbc.ZsetDriver");
  }

  @Test
  void theNoticesCoverEveryBundledPackage() throws IOException {
    List<String> credited =
        text("META-INF/THIRD-PARTY.txt")
            .lines()
            .filter(line -> line.startsWith("Package: "))
            .map(line -> SHADED + line.substring("Package: ".length()).replace('.', '/') + "/")
            .toList();
    List<String> bundled =
        files().stream()
            .filter(name -> name.startsWith(SHADED) && name.endsWith(".class"))
            .toList();
    assertThat(bundled).filteredOn(name -> credited.stream().noneMatch(name::startsWith)).isEmpty();
    assertThat(credited).allMatch(prefix -> bundled.stream().anyMatch(n -> n.startsWith(prefix)));
    assertThat(text("META-INF/NOTICE")).contains("Apache Calcite", "Jackson");
    assertThat(text("META-INF/NOTICE.txt")).contains("Apache Commons");
    assertThat(text("META-INF/LICENSE")).contains("Apache License");
  }
}
