package dev.zset.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs groups of benchmarks. The arguments are the groups, the board's size, the one jar, and an
 * earlier one jar or "none".
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    int members = Integer.parseInt(args[1]);
    Report report = new Report(System.out);
    Map<String, Runnable> groups = new LinkedHashMap<>();
    groups.put("sql", () -> SqlGroups.againstPeers(report, members));
    groups.put("scans", () -> SqlGroups.againstDuckDb(report, members));
    groups.put("engine", () -> RedisGroups.engineAgainstRedis(report, members));
    groups.put("ranking", () -> RankingBenchmark.againstDuckDb(report, members));
    groups.put("heap", () -> HeapGroup.run(report, members));
    groups.put("redis", () -> RedisGroups.driverAgainstJedis(report, members));
    groups.put("start", () -> StartGroup.run(report, Path.of(args[2])));
    groups.put("scale", () -> ScaleGroup.run(report, members));
    groups.put("boards", () -> BoardsBenchmark.run(report));
    groups.put("threads", () -> SqlGroups.twoReaders(report, members));
    groups.put("durable", () -> SqlGroups.durable(report, members));
    if (!args[3].equals("none")) {
      Path baseline = Path.of(args[3]).toRealPath();
      groups.put("baseline", () -> BaselineGroup.run(report, Path.of(args[2]), baseline, members));
    }

    List<String> chosen =
        args[0].equals("all") ? List.copyOf(groups.keySet()) : List.of(args[0].split(",", -1));
    if (!groups.keySet().containsAll(chosen)) {
      System.err.println("-Dbench takes all, or some of " + String.join(",", groups.keySet()));
      System.err.println("The group baseline needs -Dbench.baseline=JAR, as an absolute path");
      System.exit(2);
    }
    if (members < 1000 || members > 1_000_000) {
      System.err.println("-Dbench.members takes 1000 to 1000000");
      System.exit(2);
    }
    Files.deleteIfExists(Path.of(Trial.LOG));
    System.out.printf(
        "%,d members; Java %s; %s on %s, %d cores%n",
        members,
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    groups.forEach(
        (name, group) -> {
          if (chosen.contains(name)) {
            group.run();
          }
        });
    report.summary();
  }
}
