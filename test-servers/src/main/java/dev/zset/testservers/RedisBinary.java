package dev.zset.testservers;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The server program that the tests run: the system property {@code redis.server} if it is set (a
 * path, or {@code bundled}), else {@code redis-server} on the PATH, else the bundled Redis 6.2.
 */
public record RedisBinary(Path path, String product, Version version) {
  private static final Pattern VERSION = Pattern.compile("v=(\\d+)\\.(\\d+)\\.(\\d+)");
  private static @Nullable RedisBinary chosen;

  /** Returns the binary that every server of this JVM runs. */
  public static synchronized RedisBinary get() {
    if (chosen == null) {
      Path path = locate(System.getProperty("redis.server", ""));
      chosen = describe(path);
    }
    return chosen;
  }

  /** Tells whether the binary was built with TLS. */
  public boolean supportsTls() {
    // The second option is always refused, so no server starts; the first bad one is quoted.
    String complaint =
        Scratch.run(List.of(path.toString(), "--tls-port", "0", "--no-such-option", "0"));
    return complaint.contains("no-such-option");
  }

  private static Path locate(String property) {
    return switch (property) {
      case "" -> onPath("redis-server").orElseGet(RedisBinary::unpackBundled);
      case "bundled" -> unpackBundled();
      default -> Path.of(property).toAbsolutePath();
    };
  }

  static Optional<Path> onPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .map(directory -> Path.of(directory, program).toAbsolutePath())
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static Path unpackBundled() {
    Path target = Scratch.newDirectory().resolve("redis-server");
    try (InputStream binary = RedisBinary.class.getResourceAsStream("/" + bundledName())) {
      if (binary == null) {
        throw new IllegalStateException("embedded-redis is not on the class path");
      }
      Files.copy(binary, target);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!target.toFile().setExecutable(true)) {
      throw new IllegalStateException("Cannot make " + target + " executable");
    }
    return target;
  }

  private static String bundledName() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    boolean arm = System.getProperty("os.arch").equals("aarch64");
    if (system.contains("linux")) {
      return arm ? "redis-server-6.2.7-linux-arm64" : "redis-server-6.2.6-v5-linux-amd64";
    }
    if (system.contains("mac")) {
      return "redis-server-6.2.6-v5-darwin-" + (arm ? "arm64" : "amd64");
    }
    throw new IllegalStateException(
        "No Redis 6.2 is bundled for " + system + ": name a binary with -Dredis.server=PATH");
  }

  private static RedisBinary describe(Path path) {
    String banner = Scratch.run(List.of(path.toString(), "--version"));
    Matcher version = VERSION.matcher(banner);
    if (!version.find()) {
      throw new IllegalStateException(
          path
              + " does not run here; install Redis or set -Dredis.server=PATH. It said: "
              + banner);
    }
    return new RedisBinary(
        path,
        banner.startsWith("Valkey") ? "Valkey" : "Redis",
        new Version(
            Integer.parseInt(version.group(1)),
            Integer.parseInt(version.group(2)),
            Integer.parseInt(version.group(3))));
  }
}
