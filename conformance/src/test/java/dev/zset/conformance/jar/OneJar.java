package dev.zset.conformance.jar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** The one jar, loaded as a tool loads it: alone, in a class loader of its own. */
public final class OneJar {
  public static final Path PATH = Path.of(System.getProperty("zset.jar"));

  private static final ClassLoader LOADER = isolate();

  private OneJar() {}

  private static ClassLoader isolate() {
    try {
      return new URLClassLoader(
          new URL[] {PATH.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Driver driver() {
    return ServiceLoader.load(Driver.class, LOADER).findFirst().orElseThrow();
  }

  public static DataSource dataSource(String url) {
    try {
      Class<?> type = LOADER.loadClass("dev.zset.jdbc.ZsetDataSource");
      Object source = type.getConstructor().newInstance();
      type.getMethod("setUrl", String.class).invoke(source, url);
      return (DataSource) source;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Does some work while the thread's context loader sees nothing but the JDK. */
  public static <T> T withUnrelatedContextLoader(Callable<T> work) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    try {
      return work.call();
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  /** How a JVM ended, and what it printed. */
  public record Exit(int code, String out, String err) {}

  /** Returns the jars of the tests' own class path whose file names match. */
  public static List<Path> testJars(Predicate<String> name) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(
            path -> path.toString().endsWith(".jar") && name.test(path.getFileName().toString()))
        .toList();
  }

  /** Runs a JVM in the directory, with a copy of the jar after the other entries of its path. */
  public static Exit java(Path directory, List<Path> before, String... arguments)
      throws IOException, InterruptedException {
    Path copy = Files.copy(PATH, directory.resolve("a copy.jar"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"));
    command.add(
        Stream.concat(before.stream(), Stream.of(copy))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator)));
    command.addAll(List.of(arguments));
    Path out = directory.resolve("out.txt");
    Path err = directory.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(Redirect.to(out.toFile()))
            .redirectError(Redirect.to(err.toFile()));
    // The JVM would announce these on its standard error.
    builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the JVM ends").isTrue();
      return new Exit(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
