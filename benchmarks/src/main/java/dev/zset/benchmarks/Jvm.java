package dev.zset.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Launches other JVMs of this one's Java. */
final class Jvm {
  /** A heap that neither grows nor meets a fresh page while it is timed. */
  static final List<String> STEADY_HEAP = List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

  private Jvm() {}

  /** Returns this JVM's class path, which starts with the benchmarks' own classes. */
  static List<String> classPath() {
    return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
  }

  /** Returns a class path of the benchmarks' own classes and the driver's one jar. */
  static String classPathWith(Path oneJar) {
    return classPath().get(0) + File.pathSeparator + oneJar;
  }

  /** The process's errors come with its output. */
  static Process start(List<String> options, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(arguments);
    try {
      return new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
