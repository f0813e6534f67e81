package dev.zset.conformance.commands;

import dev.zset.conformance.commands.CommandRunner.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Runs commands on the engine and on Redis, and throws {@link Difference} when they part ways.
 * Replies must be equal, except where Redis promises less: then they must keep the promise.
 */
final class RedisComparison {
  static final class Difference extends AssertionError {
    private static final long serialVersionUID = 1L;

    Difference(String message) {
      super(message);
    }
  }

  /** The only timeout that the engine is left to wait for. */
  static final String SHORT_TIMEOUT = "0.001";

  /** In the year 2255, and far from every relative time that the tests use. */
  private static final String COMMON_DEADLINE = "9000000000499";

  private static final int COMMANDS_BETWEEN_AUDITS = 40;

  private final CommandRunner ours;
  private final RedisRunner redis;
  private final Exemptions exemptions;
  private long compared;

  RedisComparison(CommandRunner ours, RedisRunner redis) {
    this.ours = ours;
    this.redis = redis;
    exemptions = new Exemptions(redis);
  }

  /** Counts the commands that were compared, leaving out exempt ones and the comparison's own. */
  long compared() {
    return compared;
  }

  /** Plays a script from an empty database, and compares all data now and then and at the end. */
  void play(List<CommandLine> script) {
    reset();
    for (int i = 0; i < script.size(); i++) {
      if (!exemptions.covers(script.get(i))) {
        compare(script.get(i));
      }
      if (i % COMMANDS_BETWEEN_AUDITS == COMMANDS_BETWEEN_AUDITS - 1) {
        audit();
      }
    }
    audit();
  }

  void reset() {
    exactly(CommandLine.of("FLUSHALL"));
  }

  /** Compares every key's type, contents and deadline. */
  void audit() {
    for (Object name : (List<?>) unordered(CommandLine.of("KEYS", "*"))) {
      String key = (String) name;
      switch ((String) exactly(CommandLine.of("TYPE", key))) {
        case "zset" -> exactly(CommandLine.of("ZRANGE", key, "0", "-1", "WITHSCORES"));
        case "hash" -> unordered(CommandLine.of("HGETALL", key));
        case "string" -> exactly(CommandLine.of("GET", key));
        default -> unordered(CommandLine.of("SMEMBERS", key));
      }
      timeLeft(CommandLine.of("PTTL", key), System.nanoTime());
    }
  }

  /** Runs a command on both sides, and returns the engine's reply. */
  Object compare(CommandLine line) {
    compared++;
    return switch (line.name()) {
      case "SMEMBERS", "SINTER", "SUNION", "SDIFF", "KEYS" -> unordered(line);
      case "HGETALL", "HKEYS", "HVALS" -> unordered(line);
      case "SET" -> set(line);
      case "GEOPOS", "GEOSEARCH" -> geoRead(line);
      case "GEOSEARCHSTORE" -> geoStore(line);
      case "ZRANDMEMBER", "SRANDMEMBER" -> sample(line);
      case "SPOP" -> randomPop(line);
      case "SCAN", "SSCAN", "ZSCAN", "HSCAN" -> wholeScan(line);
      case "TTL", "PTTL" -> timeLeft(line, System.nanoTime());
      case "EXPIRE", "PEXPIRE" -> relativeExpiry(line);
      case "BZPOPMIN", "BZPOPMAX", "BZMPOP" -> blockingPop(line);
      default -> exactly(line);
    };
  }

  private Object exactly(CommandLine line) {
    Object reply = ours.call(line);
    requireSame(line, reply, redis.call(line));
    return reply;
  }

  private Object unordered(CommandLine line) {
    Object reply = ours.call(line);
    int width = line.name().equals("HGETALL") ? 2 : 1;
    requireSame(line, Replies.sorted(reply, width), Replies.sorted(redis.call(line), width));
    return reply;
  }

  private Object geoRead(CommandLine line) {
    Object reply = ours.call(line);
    Object theirs = redis.call(line);
    if (ours.flattensLists() && theirs instanceof List<?>) {
      theirs = Replies.flattened(theirs);
    }
    requireSame(line, exemptions.inPreciseDigits(reply), exemptions.inPreciseDigits(theirs));
    return reply;
  }

  /** Sines differ in their last bit, so after the check both sides get Redis's distances. */
  private Object geoStore(CommandLine line) {
    Object reply = exactly(line);
    if (reply instanceof Long && line.has("STOREDIST")) {
      String key = line.word(1);
      List<?> stored = (List<?>) redis.call(CommandLine.of("ZRANGE", key, "0", "-1", "WITHSCORES"));
      for (List<?> entry : Replies.groups(stored, 2)) {
        String member = (String) entry.get(0);
        double theirs = Double.parseDouble((String) entry.get(1));
        Object score = ours.call(CommandLine.of("ZSCORE", key, member));
        require(
            line,
            score != null
                && Math.abs(Double.parseDouble(score.toString()) - theirs) <= theirs * 1e-9,
            entry,
            score);
        ours.call(CommandLine.of("ZADD", key, (String) entry.get(1), member));
      }
    }
    return reply;
  }

  static String timeoutOf(CommandLine blockingPop) {
    return blockingPop.word(blockingPop.name().equals("BZMPOP") ? 1 : blockingPop.size() - 1);
  }

  private Object blockingPop(CommandLine line) {
    Object theirs = redis.call(line);
    if (theirs == null && !timeoutOf(line).equals(SHORT_TIMEOUT)) {
      compared--;
      return null;
    }
    Object reply = ours.call(line);
    requireSame(line, reply, theirs);
    return reply;
  }

  /** A sample must be as long as Redis's, be true to the set, and repeat only if asked to. */
  private Object sample(CommandLine line) {
    Object reply = ours.call(line);
    requireSame(line, outline(reply), outline(redis.call(line)));
    boolean withScores = line.size() == 4;
    Set<Object> seen = new HashSet<>();
    for (List<?> entry : Replies.groups(drawn(reply), withScores ? 2 : 1)) {
      String member = (String) entry.get(0);
      if (seen.add(member)) {
        String lookUp = line.name().startsWith("Z") ? "ZSCORE" : "SISMEMBER";
        Object known = redis.call(CommandLine.of(lookUp, line.word(1), member));
        boolean present = known != null && !known.equals(0L);
        require(line, withScores ? Replies.same(entry.get(1), known) : present, entry, known);
      } else {
        require(line, line.word(2).startsWith("-"), reply, "no repeats");
      }
    }
    return reply;
  }

  /** After the check, Redis is made to have popped what the engine did. */
  private Object randomPop(CommandLine line) {
    Object reply = ours.call(line);
    Object theirs = redis.call(line);
    requireSame(line, outline(reply), outline(theirs));
    for (Object member : drawn(theirs)) {
      redis.call(CommandLine.of("SADD", line.word(1), (String) member));
    }
    for (Object member : drawn(reply)) {
      Object removed = redis.call(CommandLine.of("SREM", line.word(1), (String) member));
      require(line, removed.equals(1L), reply, "distinct members of the set");
    }
    return reply;
  }

  private static Object outline(Object reply) {
    if (reply instanceof List<?> list) {
      return list.size() + " items";
    }
    return reply instanceof String ? "a member" : reply;
  }

  private static List<?> drawn(Object reply) {
    if (reply instanceof List<?> list) {
      return list;
    }
    return reply instanceof String ? List.of(reply) : List.of();
  }

  /** Pages differ, so both scans run to their ends. With nothing changing, neither repeats. */
  private Object wholeScan(CommandLine line) {
    int width = line.name().matches("[ZH]SCAN") && !line.has("NOSCORES") ? 2 : 1;
    Object found = Replies.sorted(scanToEnd(ours, line), width);
    requireSame(line, found, Replies.sorted(scanToEnd(redis, line), width));
    return found;
  }

  private static Object scanToEnd(CommandRunner subject, CommandLine first) {
    List<Object> found = new ArrayList<>();
    CommandLine line = first;
    while (true) {
      Object reply = subject.call(line);
      if (reply instanceof Refusal) {
        return reply;
      }
      List<?> page = (List<?>) reply;
      found.addAll((List<?>) page.get(1));
      if (page.get(0).equals("0")) {
        return found;
      }
      line = line.with(line.name().equals("SCAN") ? 1 : 2, (String) page.get(0));
    }
  }

  /** The two sides read the clock at different moments since {@code start}, and no more apart. */
  private Object timeLeft(CommandLine line, long start) {
    Object reply = ours.call(line);
    Object theirs = redis.call(line);
    if (reply instanceof Long left && theirs instanceof Long right && left > 0 && right > 0) {
      long unit = line.name().equals("TTL") ? 1_000_000_000 : 1_000_000;
      long slack = (System.nanoTime() - start) / unit + 2;
      require(line, Math.abs(left - right) <= slack, reply, theirs);
    } else {
      requireSame(line, reply, theirs);
    }
    return reply;
  }

  private Object relativeExpiry(CommandLine line) {
    long start = System.nanoTime();
    Object reply = exactly(line);
    if (reply.equals(1L)) {
      alignDeadlines(line.word(1), start);
    }
    return reply;
  }

  private Object set(CommandLine line) {
    long start = System.nanoTime();
    Object reply = exactly(line);
    if ("OK".equals(reply) && (line.has("EX") || line.has("PX"))) {
      alignDeadlines(line.word(1), start);
    }
    return reply;
  }

  /** The deadlines differ by a little, so after the check both get the same one. */
  private void alignDeadlines(String key, long start) {
    timeLeft(CommandLine.of("PTTL", key), start);
    exactly(CommandLine.of("PEXPIREAT", key, COMMON_DEADLINE));
  }

  private void requireSame(CommandLine line, Object reply, Object theirs) {
    Object expected =
        theirs instanceof Refusal refusal ? exemptions.inNewestWords(refusal) : theirs;
    require(line, Replies.same(reply, expected), reply, expected);
  }

  private static void require(CommandLine line, boolean holds, Object reply, Object expected) {
    if (!holds) {
      throw new Difference(
          line + "\n  engine: " + Replies.show(reply) + "\n  Redis:  " + Replies.show(expected));
    }
  }
}
