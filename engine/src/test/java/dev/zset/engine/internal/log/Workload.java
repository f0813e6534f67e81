package dev.zset.engine.internal.log;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Commits that use every kind of record. Each is valid whichever others were lost. */
final class Workload {
  static final List<String> COMMITS = commits();

  private Workload() {}

  static String zadd(String key, int members) {
    return IntStream.range(0, members)
        .mapToObj(i -> i + " member" + i)
        .collect(Collectors.joining(" ", "ZADD " + key + " ", ""));
  }

  private static List<String> commits() {
    List<String> commits =
        new ArrayList<>(
            List.of(
                "ZADD board 1 ann 2 bob 3 cy",
                "SADD tags red green 7",
                "ZINCRBY board -1 ann; ZINCRBY board 1 bob",
                zadd("wide", 40),
                "ZREMRANGEBYRANK wide 3 9",
                "COPY wide twin",
                "PEXPIREAT twin 9000000000000",
                "ZADD long 1 " + "x".repeat(250),
                "ZREM board cy; SREM tags green",
                "ZUNIONSTORE sum 2 board tags",
                "DEL wide long",
                "PERSIST twin",
                "HSET ann name Ann land PT; SET motto onward PX 8000000000000",
                "HDEL ann land; HINCRBY ann wins 2",
                "FLUSHDB; ZADD board 5 dee"));
    for (int i = 0; i < 6; i++) {
      commits.add("ZINCRBY board 1 dee; ZADD " + "k".repeat(60) + " " + i + " m");
    }
    return List.copyOf(commits);
  }
}
