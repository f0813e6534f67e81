package dev.zset.conformance.commands;

import java.util.List;
import java.util.Random;

/** The values of generated commands: few enough to meet often, and rich in edge cases. */
final class CommandValues {
  private static final List<String> ZSETS = words("z1 z2 z3 榜");
  private static final List<String> LEX_SETS = words("lex1 lex2");
  private static final List<String> SETS = words("s1 \"\" \"s\\xff\"");
  private static final List<String> INT_SETS = words("i1 i2");
  private static final List<String> GEO_SETS = words("g1 g2");
  private static final List<String> HASHES = words("h1 h2");
  private static final List<String> STRINGS = words("t1 t2");
  private static final List<List<String>> KEYS =
      List.of(
          ZSETS, ZSETS, ZSETS, ZSETS, LEX_SETS, LEX_SETS, SETS, SETS, INT_SETS, INT_SETS, HASHES,
          STRINGS, GEO_SETS);
  private static final List<String> ODD_MEMBERS =
      words(
          "\"\" 雪 雪人 ｚ 😀 \"\\xff\" \"\\x00\" \"a\\x00b\" \"two words\" 007 -0 + - ( NX WITHSCORES");
  private static final List<String> ODD_SCORES =
      words(
          "inf +inf -inf Infinity -0 17E+307 -17E+307 0.1 0.2 .5 5. 1e-310 9007199254740993"
              + " 36028797018963968 -9223372036854775808 1712345678901");
  private static final List<String> EXTREMES =
      words("9223372036854775807 -9223372036854775808 2147483648 -2147483649 4294967296");
  private static final List<String> PATTERNS =
      words("* ** m* *1 m? ?? m[1-3]* [^m]* [a-z]1 *[ m\\1 \\* *[9-0] [] [^] [a-] 雪* \"\" *1*2*");
  private static final List<String> STRAYS =
      words(
          "NX XX GT LT CH INCR REV BYSCORE BYLEX LIMIT WITHSCORES WITHSCORE WEIGHTS AGGREGATE MIN"
              + " COUNT MATCH TYPE REPLACE DB nan -nan 1e400 -1e400 1e-400 1d 1e 0x10 0x . ( (( (1"
              + " [1 [ + - +a \"\" \" 1\" \"1 \" 1.5 +1 01 -0 0 1 2 -1 9223372036854775808 oops 雪");

  private final Random random;

  CommandValues(Random random) {
    this.random = random;
  }

  private static List<String> words(String text) {
    return CommandLine.parse(text).words();
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String value(String symbol) {
    return switch (symbol) {
      case "key" -> pick(pick(KEYS));
      case "zset" -> key(ZSETS);
      case "lexset" -> key(LEX_SETS);
      case "set" -> key(SETS);
      case "intset" -> key(INT_SETS);
      case "geo" -> key(GEO_SETS);
      case "longitude" -> degrees(180);
      case "latitude" -> degrees(85.05112878);
      case "length" ->
          oneIn(20) ? score() : Double.toString(Math.pow(10, random.nextDouble(-1, 4.7)));
      case "hash" -> key(HASHES);
      case "string" -> key(STRINGS);
      case "text" -> oneIn(2) ? member() : value("integer");
      case "member" -> member();
      case "integer" -> oneIn(100) ? pick(EXTREMES) : number(-20, oneIn(4) ? 20 : 1500);
      case "score" -> score();
      case "weight" -> oneIn(2) ? number(-2, 4) : score();
      case "bound" -> (oneIn(3) ? "(" : "") + (oneIn(4) ? pick(List.of("-inf", "+inf")) : score());
      case "lex" -> oneIn(3) ? pick(List.of("-", "+")) : pick(List.of("[", "(")) + member();
      case "rank" -> oneIn(30) ? pick(EXTREMES) : oneIn(4) ? number(-200, 200) : number(-6, 12);
      case "count" -> oneIn(40) ? pick(EXTREMES) : oneIn(8) ? number(-150, 150) : number(-1, 8);
      case "pattern" -> pick(PATTERNS);
      case "timeout" -> oneIn(10) ? pick(List.of("0", "-1", "1.5")) : RedisComparison.SHORT_TIMEOUT;
      case "duration" -> oneIn(10) ? pick(EXTREMES) : number(-1, 9) + "000000";
      case "instant" -> oneIn(10) ? pick(EXTREMES) : number(5, 9) + "000000000" + number(0, 999);
      default -> throw new IllegalArgumentException(symbol);
    };
  }

  /** Returns a word that probably does not belong where it will be put. */
  String stray() {
    return oneIn(5) ? value(pick(List.of("key", "rank", "score", "lex"))) : pick(STRAYS);
  }

  private String key(List<String> usual) {
    return oneIn(40) ? value("key") : pick(usual);
  }

  private String member() {
    if (oneIn(400)) {
      return "x".repeat(random.nextInt(63, 67));
    }
    return oneIn(12) ? pick(ODD_MEMBERS) : (oneIn(5) ? "" : "m") + number(0, oneIn(2) ? 12 : 400);
  }

  /** Positions crowd around the middle of the map and along its edges. */
  private String degrees(double max) {
    if (oneIn(2000)) {
      return score();
    }
    double offset = oneIn(100) ? 0 : max * Math.pow(10, -random.nextDouble(5));
    return Double.toString((oneIn(2) ? 1 : -1) * (oneIn(2) ? offset : max - offset));
  }

  private String score() {
    if (oneIn(8)) {
      return pick(ODD_SCORES);
    }
    return oneIn(6) ? Double.toString(random.nextGaussian() * 10) : number(-5, 15);
  }

  private String number(int from, int to) {
    return Integer.toString(random.nextInt(from, to));
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }
}
