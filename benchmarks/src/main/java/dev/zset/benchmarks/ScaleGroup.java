package dev.zset.benchmarks;

import static dev.zset.benchmarks.Report.bytes;
import static dev.zset.benchmarks.Report.time;

import java.util.List;

/** The engine with ten times the members, beside itself at the usual size. */
final class ScaleGroup {
  private static final List<EngineCommand> LOOK_UPS =
      List.of(EngineCommand.ZSCORE, EngineCommand.ZRANK, EngineCommand.ZRANGEBYSCORE);

  private ScaleGroup() {}

  static void run(Report report, int members) {
    report.table("scale: ten times the members", "large", "usual", "ratio");
    try (Engine usual = new Engine();
        Engine large = new Engine()) {
      double usualBytes = fill(usual, members);
      double largeBytes = fill(large, 10 * members);
      double growth = largeBytes / usualBytes;
      report.line(
          "heap a member", bytes(largeBytes), bytes(usualBytes), growth, Target.atMost(1.1));
      for (EngineCommand command : LOOK_UPS) {
        double[] seconds =
            Rounds.medians(
                Rounds.FEW,
                () -> EngineBenchmark.measureOn(large, command, 10 * members),
                () -> EngineBenchmark.measureOn(usual, command, members));
        double slow = seconds[0];
        double fast = seconds[1];
        report.line(command.name(), time(slow), time(fast), slow / fast, Target.atMost(2));
      }
    }
  }

  /** Returns the bytes that each member takes. */
  private static double fill(Engine engine, int members) {
    return HeapGroup.growth(() -> EngineCommand.fillBoard(members, engine::run)) / members;
  }
}
