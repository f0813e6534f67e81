package dev.zset.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The data that every contender holds: players with names of 14 bytes and scattered scores. Both
 * are computed from the player's number, so that picking a player costs no cache miss.
 */
final class Board {
  static final String KEY = "board";

  /** Scores are whole numbers below this. */
  static final int SCORE_LIMIT = 1 << 30;

  private static final byte[] FIRST_MEMBER = "player:0000000".getBytes(US_ASCII);

  private Board() {}

  /** Returns a name, which is distinct for each player below 10,000,000. */
  static byte[] memberBytes(int player) {
    byte[] member = FIRST_MEMBER.clone();
    for (int at = member.length - 1, rest = player; rest > 0; at--, rest /= 10) {
      member[at] = (byte) ('0' + rest % 10);
    }
    return member;
  }

  static String member(int player) {
    return new String(memberBytes(player), US_ASCII);
  }

  /** Each step is one-to-one, so no scores tie and every question has one right answer. */
  static int score(int player) {
    int mask = SCORE_LIMIT - 1;
    int bits = ((player + 1) * 0x2545F491) & mask;
    bits = ((bits ^ (bits >>> 15)) * 0x1B873593) & mask;
    bits = ((bits ^ (bits >>> 13)) * 0x3D4D51CB) & mask;
    return bits ^ (bits >>> 16);
  }

  /** Returns the first {@code members} players, lowest score first. */
  static int[] ranking(int members, IntUnaryOperator scores) {
    LongStream pairs =
        IntStream.range(0, members).mapToLong(i -> ((long) scores.applyAsInt(i) << 32) | i);
    return pairs.sorted().mapToInt(pair -> (int) pair).toArray();
  }
}
