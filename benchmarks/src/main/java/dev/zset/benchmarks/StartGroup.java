package dev.zset.benchmarks;

import static dev.zset.benchmarks.Report.time;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The time from launching a JVM with no options until it prints its first result. */
final class StartGroup {
  private static final int LAUNCHES = 5;

  /** Jars that Calcite's driver has no use for. DriverManager would load the drivers among them. */
  private static final Pattern NOT_FOR_CALCITE =
      Pattern.compile("(zset|h2|sqlite|duckdb|jedis|jmh|embedded-redis)[^/\\\\]*\\.jar$");

  private StartGroup() {}

  static void run(Report report, Path oneJar) {
    String ours = Jvm.classPathWith(oneJar);
    String calcites =
        Jvm.classPath().stream()
            .filter(NOT_FOR_CALCITE.asPredicate().negate())
            .collect(joining(File.pathSeparator));
    List<String> calcite = List.of("-cp", calcites, FirstCalciteStatement.class.getName());

    double[] seconds =
        Rounds.medians(
            LAUNCHES,
            () -> secondsToFirst("raw", ours),
            () -> secondsToFirst("sql", ours),
            () -> launch(List.of(), calcite).seconds);
    double firstRaw = seconds[0];
    double firstSql = seconds[1];
    double theirs = seconds[2];
    List<String> loaded = launch(List.of("-verbose:class"), firstStatement("raw", ours)).lines;
    long calciteClasses = loaded.stream().filter(line -> line.contains(".calcite.")).count();

    report.table("start: from launching the JVM", "ours", "Calcite's driver", "figure");
    report.line("first raw statement, seconds", time(firstRaw), "", firstRaw, Target.atMost(0.3));
    report.line("Calcite classes that it loads", "", "", (double) calciteClasses, Target.atMost(0));
    report.line(
        "first SQL result, ratio",
        time(firstSql),
        time(theirs),
        firstSql / theirs,
        Target.atMost(0.5));
  }

  /** {@code kind} is raw or sql. */
  static double secondsToFirst(String kind, String classPath) {
    return launch(List.of(), firstStatement(kind, classPath)).seconds;
  }

  private static List<String> firstStatement(String kind, String classPath) {
    return List.of("-cp", classPath, FirstStatement.class.getName(), kind);
  }

  /** The time until the result, and the lines that came before it. */
  private record Launch(double seconds, List<String> lines) {}

  private static Launch launch(List<String> options, List<String> arguments) {
    List<String> lines = new ArrayList<>();
    try {
      long start = System.nanoTime();
      Process process = Jvm.start(options, arguments);
      try (BufferedReader output = process.inputReader(UTF_8)) {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
          if (line.equals(FirstStatement.RESULT)) {
            return new Launch((System.nanoTime() - start) / 1e9, lines);
          }
          lines.add(line);
        }
      } finally {
        process.destroyForcibly().onExit().join();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException("No result, but:\n" + String.join("\n", lines));
  }
}
