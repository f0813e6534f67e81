package dev.zset.benchmarks;

import static dev.zset.benchmarks.Report.time;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The groups that have Redis as the peer, or as the store. */
final class RedisGroups {
  /** A round trip is slow, so the compiler needs long to see enough of them. */
  private static final int PAGE_WARM_UP = 8;

  private RedisGroups() {}

  static void engineAgainstRedis(Report report, int members) {
    try (Redis redis = new Redis()) {
      report.table(
          "engine: INFO commandstats", "ours", "Redis " + redis.server.version(), "faster");
      double filling =
          redis.secondsInside(
              EngineCommand.ZADD, () -> redis.runAll(to -> EngineCommand.fillBoard(members, to)));
      faster(report, "ZADD of a new member", EngineBenchmark.measureFill(members), filling, 2);
      redis.runAll(to -> EngineCommand.fillOther(members, to));
      SplittableRandom random = new SplittableRandom(1);
      for (EngineCommand command : EngineCommand.values()) {
        double theirs = redis.secondsInside(command, () -> repeat(redis, command, random, members));
        double target = command == EngineCommand.ZSCORE || command.combinesSets() ? 1 : 2;
        faster(report, command.name(), EngineBenchmark.measure(command, members), theirs, target);
      }
    }
  }

  private static void repeat(
      Redis redis, EngineCommand command, SplittableRandom random, int members) {
    int calls = command.combinesSets() ? 1 : members / 5;
    redis.runAll(
        to -> {
          for (int i = 0; i < calls; i++) {
            to.accept(command.draw(random, members));
          }
        });
    // Otherwise the next STORE command would be charged for freeing this result.
    redis.jedis.del(EngineCommand.RESULT_KEY);
  }

  private static void faster(Report report, String what, double ours, double theirs, double by) {
    report.line(what, time(ours), time(theirs), theirs / ours, Target.atLeast(by));
  }

  static void driverAgainstJedis(Report report, int members) {
    report.table("redis: the driver on loopback", "ours", "Jedis by hand", "ratio");
    slower(report, "page", trial("page", members).warmUp(PAGE_WARM_UP), 1.15);
    slower(
        report,
        "page with ranks",
        trial("page", members).warmUp(PAGE_WARM_UP).with("withRank", true),
        1.15);
    slower(
        report,
        "top ten with three fields of a hash",
        new Trial(NamesBenchmark.class, "topTen").members(members).warmUp(PAGE_WARM_UP),
        1.3);
    slower(report, "batch load, for each row", trial("load", members).briefly(), 1.3);
  }

  private static Trial trial(String method, int members) {
    return new Trial(RedisBenchmark.class, method).members(members);
  }

  private static void slower(Report report, String what, Trial trial, double atMost) {
    ToDoubleFunction<String> clocks = trial.counters();
    double units = clocks.applyAsDouble("units");
    double ours = clocks.applyAsDouble("driverNanos") / units / 1e9;
    double theirs = clocks.applyAsDouble("jedisNanos") / units / 1e9;
    report.line(what, time(ours), time(theirs), ours / theirs, Target.atMost(atMost));
  }
}
