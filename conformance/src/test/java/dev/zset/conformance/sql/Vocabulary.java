package dev.zset.conformance.sql;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The random values in generated data and statements.
 *
 * <p>Scores are quarters, so that arithmetic is exact both in H2's decimals and in our doubles. The
 * set {@code edge} holds the others, and takes no part in arithmetic. No letter lies between U+E000
 * and U+FFFF, where H2's order is not Redis's; the case files cover those.
 */
final class Vocabulary {
  static final List<String> PLAIN_KEYS = List.of("a", "b", "ties", "tiny", "large");
  static final List<String> KEYS = List.of("a", "b", "ties", "tiny", "large", "edge");

  private static final List<String> STEMS =
      List.of(
          "al", "al ", "Al", "o'neil", "雪", "雪山", "émile", "яна", "😀", "", "a_b", "50%", "zed");
  private static final List<Double> EDGE_SCORES =
      List.of(
          Double.NEGATIVE_INFINITY,
          -1.7e308,
          -0.0,
          4.9e-324,
          0.1,
          0.3,
          0.30000000000000004,
          1712345678901.0,
          1.7e308,
          Double.POSITIVE_INFINITY);

  final Random random;

  Vocabulary(long seed) {
    random = new Random(seed);
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String oneOf(String... choices) {
    return oneOf(List.of(choices));
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  /** Returns the members and scores to fill a set with. {@code large} outgrows the compact form. */
  Map<String, Double> contentsOf(String key) {
    Map<String, Double> contents = new LinkedHashMap<>();
    int size =
        key.equals("large")
            ? 300
            : key.equals("tiny") ? random.nextInt(3) : 10 + random.nextInt(25);
    for (int i = 0; i < size; i++) {
      double score =
          key.equals("edge")
              ? oneOf(EDGE_SCORES)
              : key.equals("ties") ? random.nextInt(3) : quarter();
      contents.put(key.equals("large") && i > 30 ? member() + i : member(), score);
    }
    return contents;
  }

  /** Returns a value for a marker in a {@link Template}. */
  Object valueFor(char marker) {
    return switch (marker) {
      case 'S' ->
          chance(4)
              ? null
              : chance(12)
                  ? oneOf(EDGE_SCORES)
                  : chance(50) ? (Object) (random.nextInt(13) - 3) : (Object) quarter();
      case 'R' -> chance(4) ? null : chance(15) ? oddRank() : (Object) (random.nextInt(22) - 1);
      case 'V' -> quarter();
      case 'M' -> chance(3) ? null : member();
      case 'W' -> member();
      case 'N' ->
          chance(4) ? (Object) 2_000_000_000L : (Object) random.nextInt(chance(80) ? 7 : 40);
      case 'K' -> chance(10) ? "absent" : oneOf(PLAIN_KEYS);
      case 'P' -> oneOf("a%", "%1", "雪%", "%l%", "a\\_b%", "%\\%%", "_l%", "%", "zed");
      case 'Q' -> oneOf("t%", "_", "%e", "t_es", "nothing%");
      default -> throw new IllegalArgumentException("Unknown marker " + marker);
    };
  }

  private Object oddRank() {
    return oneOf(
        List.<Object>of(
            -5,
            2.5,
            -0.5,
            150,
            299,
            3_000_000_000L,
            Long.MAX_VALUE,
            Long.MIN_VALUE + 1,
            1e30,
            new BigDecimal("7.25")));
  }

  private String member() {
    return oneOf(STEMS) + (chance(50) ? "" : random.nextInt(3));
  }

  private double quarter() {
    return chance(70) ? random.nextInt(12) - 2 : (random.nextInt(48) - 8) / 4.0;
  }
}
