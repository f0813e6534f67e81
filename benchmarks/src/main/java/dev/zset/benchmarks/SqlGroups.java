package dev.zset.benchmarks;

import static dev.zset.benchmarks.Report.time;

import java.util.List;

/** The groups that time the embedded store: against its peers, its threads, its disk. */
final class SqlGroups {
  private SqlGroups() {}

  static void againstPeers(Report report, int members) {
    report.table("sql: through JDBC, in memory", "ours", "peers", "faster");
    for (Question question : Question.values()) {
      double sqlite = SqlBenchmark.measure(Contender.SQLITE, question, members, 1);
      double h2 = SqlBenchmark.measure(Contender.H2, question, members, 1);
      Contender faster = sqlite < h2 ? Contender.SQLITE : Contender.H2;
      Rounds.Figures seconds =
          Rounds.of(
              rounds(question),
              Rounds.after(
                  Math.min(sqlite, h2), () -> SqlBenchmark.measure(faster, question, members, 1)),
              () -> SqlBenchmark.measure(Contender.ZSET, question, members, 1));
      double peer = seconds.median(0);
      double ours = seconds.median(1);
      String peers =
          "SQLite " + time(sqlite < h2 ? peer : sqlite) + ", H2 " + time(sqlite < h2 ? h2 : peer);
      report.line(
          question.label, time(ours), peers, peer / ours, target(question), seconds.spread(0, 1));
    }
  }

  /** Where the sides are hundreds of times apart, noise decides nothing. */
  private static int rounds(Question question) {
    return switch (question) {
      case RANK, COUNT_HALF, DEEP_PAGE, HISTOGRAM, BUCKET_COUNTS, BUCKET_SUMS -> 1;
      default -> Rounds.FEW;
    };
  }

  private static Target target(Question question) {
    return Target.atLeast(
        switch (question) {
          case TOP_TEN, TIED_TOP_TEN -> 2;
          case RANGE, PLAIN_RANGE, TIED_RANGE, SCORE, ADD_POINTS, TIED_ADD_POINTS, MIXED -> 3;
          case RANK, COUNT_HALF, DEEP_PAGE -> 1000;
          case HISTOGRAM, BUCKET_COUNTS, BUCKET_SUMS -> 10;
        });
  }

  static void againstDuckDb(Report report, int members) {
    report.table("scans: statements that read every row", "ours", "DuckDB", "slower");
    for (Analysis analysis : Analysis.values()) {
      Rounds.Figures seconds =
          Rounds.of(
              Rounds.FEW,
              () -> ScanBenchmark.measure(Contender.ZSET, analysis, members),
              () -> ScanBenchmark.measure(Contender.DUCKDB, analysis, members));
      report.line(
          analysis.label,
          time(seconds.median(0)),
          time(seconds.median(1)),
          seconds.median(0) / seconds.median(1),
          Target.atMost(2),
          seconds.spread(0, 1));
    }
  }

  static void twoReaders(Report report, int members) {
    report.table("threads: time for each answer", "two", "one", "faster");
    for (Question question : List.of(Question.RANGE, Question.PLAIN_RANGE)) {
      double[] seconds =
          Rounds.medians(
              Rounds.FEW,
              () -> SqlBenchmark.measure(Contender.ZSET, question, members, 2),
              () -> SqlBenchmark.measure(Contender.ZSET, question, members, 1));
      double two = seconds[0];
      double one = seconds[1];
      report.line(question.label, time(two), time(one), one / two, Target.atLeast(1.6));
    }
  }

  static void durable(Report report, int members) {
    report.table("durable: add points, and commit", "ours", "SQLite with WAL", "faster");
    commits(report, "always / FULL", Contender.ZSET_ALWAYS, Contender.SQLITE_FULL, members, 1);
    commits(
        report, "the same, 8 threads", Contender.ZSET_ALWAYS, Contender.SQLITE_FULL, members, 8);
    commits(
        report, "everysec / NORMAL", Contender.ZSET_EVERYSEC, Contender.SQLITE_NORMAL, members, 1);
  }

  private static void commits(
      Report report, String what, Contender us, Contender peer, int members, int threads) {
    double ours = SqlBenchmark.measure(us, Question.ADD_POINTS, members, threads);
    double theirs = SqlBenchmark.measure(peer, Question.ADD_POINTS, members, threads);
    report.line(what, time(ours), time(theirs), theirs / ours, Target.NONE);
  }
}
