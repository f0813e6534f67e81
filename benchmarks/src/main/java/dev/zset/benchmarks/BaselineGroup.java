package dev.zset.benchmarks;

import static dev.zset.benchmarks.Report.time;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The {@code sql} and {@code start} groups' work, on this build's jar beside an earlier one. */
final class BaselineGroup {
  /** The compiler decides differently in each JVM, so one pair of them proves little. */
  private static final int PAIRS = 5;

  private static final Duration WARM_UP = Duration.ofSeconds(5);
  private static final Duration TURN = Duration.ofMillis(100);
  private static final int TURNS = 15;
  private static final int LAUNCHES = 21;
  private static final Target NO_SLOWER = Target.atMost(1);

  private BaselineGroup() {}

  static void run(Report report, Path oneJar, Path baseline, int members) {
    String ours = Jvm.classPathWith(oneJar);
    String theirs = Jvm.classPathWith(baseline);
    report.table("baseline: beside an earlier jar", "ours", "earlier", "slower");
    for (Question question : Question.values()) {
      line(report, question.label, answers(ours, theirs, question, members));
    }
    for (String kind : List.of("raw", "sql")) {
      line(report, "first " + kind + " result", launches(ours, theirs, kind));
    }
  }

  static Rounds.Figures answers(String ours, String theirs, Question question, int members) {
    return Rounds.together(PAIRS, () -> pair(ours, theirs, question, members));
  }

  static Rounds.Figures launches(String ours, String theirs, String kind) {
    return Rounds.of(
        LAUNCHES,
        () -> StartGroup.secondsToFirst(kind, ours),
        () -> StartGroup.secondsToFirst(kind, theirs));
  }

  static void line(Report report, String what, Rounds.Figures seconds) {
    report.line(
        what,
        time(seconds.median(0)),
        time(seconds.median(1)),
        seconds.medianRatio(0, 1),
        NO_SLOWER,
        seconds.spread(0, 1));
  }

  /** Returns each side's mean seconds for an answer. A median would leave out the collections. */
  private static double[] pair(String ours, String theirs, Question question, int members) {
    try (AskingProcess first = new AskingProcess(ours, question, members);
        AskingProcess second = new AskingProcess(theirs, question, members)) {
      List<AskingProcess> sides = List.of(first, second);
      sides.forEach(side -> side.askFor(WARM_UP));
      sides.forEach(AskingProcess::secondsPerAnswer);
      double[] seconds = new double[sides.size()];
      for (int turn = 0; turn < TURNS; turn++) {
        for (int side = 0; side < seconds.length; side++) {
          sides.get(side).askFor(TURN);
          seconds[side] += sides.get(side).secondsPerAnswer() / TURNS;
        }
      }
      return seconds;
    }
  }
}
