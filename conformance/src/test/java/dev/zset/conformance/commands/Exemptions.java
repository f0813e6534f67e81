package dev.zset.conformance.commands;

import dev.zset.conformance.commands.CommandRunner.Refusal;
import dev.zset.testservers.RedisBinary;
import dev.zset.testservers.Version;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Everything that is left out of the comparison, with its reason: Redis leaves the answer open, or
 * the server at hand is older than the behaviour that the engine follows.
 */
final class Exemptions {
  private static final Set<String> SINCE_7_0 =
      Set.of("ZMPOP", "BZMPOP", "ZINTERCARD", "SINTERCARD", "EXPIRETIME", "PEXPIRETIME");

  private final RedisRunner redis;
  private final Version version;

  Exemptions(RedisRunner redis) {
    this.redis = redis;
    version = redis.version();
  }

  boolean covers(CommandLine line) {
    return isUnspecified(line)
        || isLexOverUnequalScores(line)
        || isCutAmongEqualDistances(line)
        || (!version.isAtLeast(7, 0) && changedIn70(line))
        || (!version.isAtLeast(7, 2) && changedIn72(line))
        || (version.isAtLeast(8, 0) && (hasUndocumentedNumber(line) || changedIn80(line)))
        || (line.has("NOSCORES")
            && !(RedisBinary.get().product().equals("Valkey") && version.isAtLeast(8, 0)))
        || (!version.isAtLeast(8, 8) && line.has("AGGREGATE") && line.has("COUNT"));
  }

  private static boolean isUnspecified(CommandLine line) {
    return switch (line.name()) {
      // A cursor means something only to the side that gave it out.
      case "SCAN" -> isForeignCursor(line.word(1));
      case "SSCAN", "ZSCAN", "HSCAN" -> isForeignCursor(line.word(2));
      // The key could expire between the two calls.
      case "EXPIRE", "PEXPIRE" -> isSoon(line.word(2));
      case "SET" -> line.words().stream().skip(4).anyMatch(Exemptions::isSoon);
      // The engine refuses this as past its limit, while Redis would run out of memory.
      case "ZRANDMEMBER", "SRANDMEMBER" -> line.word(2).matches("-(?!\\d{18}8)\\d{7,19}");
      default -> false;
    };
  }

  private static boolean isSoon(String duration) {
    return duration.matches("[1-9]\\d{0,5}");
  }

  private static boolean isForeignCursor(String word) {
    return !word.equals("0") && word.matches(" *[-+]?\\d*");
  }

  private boolean isLexOverUnequalScores(CommandLine line) {
    if (!line.name().contains("LEX") && !line.has("BYLEX")) {
      return false;
    }
    String key = line.word(line.name().equals("ZRANGESTORE") ? 2 : 1);
    return redis.call(CommandLine.of("ZRANGE", key, "0", "0", "WITHSCORES"))
            instanceof List<?> lowest
        && !lowest.isEmpty()
        && !redis.call(CommandLine.of("ZCOUNT", key, "(" + lowest.get(1), "+inf")).equals(0L);
  }

  /** Redis sorts by distance alone, and with COUNT it does not keep the order of ties. */
  private boolean isCutAmongEqualDistances(CommandLine line) {
    if (!line.name().startsWith("GEOSEARCH") || !line.has("COUNT")) {
      return false;
    }
    List<String> search = new ArrayList<>(List.of("GEOSEARCH"));
    for (int at = line.name().equals("GEOSEARCH") ? 1 : 2; at < line.size(); at++) {
      if (line.word(at).equalsIgnoreCase("COUNT")) {
        at++;
      } else if (!line.word(at).matches("(?i)ANY|STOREDIST")) {
        search.add(line.word(at));
      }
    }
    search.add("WITHDIST");
    return redis.call(new CommandLine(search)) instanceof List<?> found
        && found.stream().map(match -> ((List<?>) match).get(1)).distinct().count() < found.size();
  }

  /** Redis 8 writes a coordinate in its shortest form, and older servers with 17 decimals. */
  Object inPreciseDigits(Object reply) {
    if (reply instanceof List<?> items) {
      return items.stream().map(this::inPreciseDigits).toList();
    }
    return version.isAtLeast(8, 0)
            && reply instanceof String text
            && text.matches("-?\\d+\\.\\d+(e-\\d+)?")
        ? new BigDecimal(text)
            .setScale(9, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : reply;
  }

  private static boolean changedIn70(CommandLine line) {
    return SINCE_7_0.contains(line.name())
        || line.name().matches("GEO(SEARCH.*|DIST)")
        || (line.name().contains("EXPIRE") && line.size() > 3)
        || (line.name().startsWith("ZPOP")
            && line.size() == 3
            && !line.word(2).matches("[1-9]\\d{0,17}"));
  }

  private static boolean changedIn72(CommandLine line) {
    return (line.name().matches("Z(REV)?RANK") && line.size() == 4)
        || (line.name().startsWith("BZ") && hasHugeTimeout(line));
  }

  /**
   * Seen on Valkey 8: an unknown type is an error, and in a large set a negative offset counts from
   * the range's end. The engine gives nothing for either, as Redis 7.0 does.
   */
  private static boolean changedIn80(CommandLine line) {
    for (int i = 2; i + 1 < line.size(); i++) {
      String option = line.word(i).toUpperCase(Locale.ROOT);
      String value = line.word(i + 1);
      if ((option.equals("TYPE") && !value.matches("(?i)string|list|set|zset|hash|stream"))
          || (option.equals("LIMIT") && line.name().contains("RANGE") && value.startsWith("-"))) {
        return true;
      }
    }
    return false;
  }

  /** Older servers overflow, and call the timeout negative. */
  private static boolean hasHugeTimeout(CommandLine line) {
    return RedisComparison.timeoutOf(line).matches("\\d{16,}|\\+?inf|Infinity|\\d+[eE]\\+?\\d{3}");
  }

  /** Redis 8 changed its parser, and no longer takes these as ends of a range. */
  private static boolean hasUndocumentedNumber(CommandLine line) {
    return line.has("0x10") || line.has(" 1");
  }

  /** Returns an old server's error as today's Redis words it. */
  Refusal inNewestWords(Refusal refusal) {
    if (version.isAtLeast(7, 0)) {
      return refusal;
    }
    return new Refusal(
        refusal.text().replaceFirst("(needed for|expire time in) (\\w+)$", "$1 '$2' command"));
  }
}
