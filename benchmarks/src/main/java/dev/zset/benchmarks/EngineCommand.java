package dev.zset.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The commands that the engine and Redis both run, word for word. */
public enum EngineCommand {
  ZADD,
  ZINCRBY,
  ZRANK,
  ZCOUNT,
  ZRANGEBYSCORE,
  ZSCORE,
  ZUNIONSTORE,
  ZINTERSTORE;

  static final String RESULT_KEY = "result";
  private static final String OTHER_KEY = "other";

  private static final byte[] BOARD = word(Board.KEY);
  private static final byte[] WITHSCORES = word("WITHSCORES");
  private static final byte[] LIMIT = word("LIMIT");

  @SuppressWarnings("ImmutableEnumChecker") // Nobody changes a word of a command.
  private final byte[] name = word(name());

  /** Tells whether the command reads two whole sets, and so takes about a second. */
  boolean combinesSets() {
    return this == ZUNIONSTORE || this == ZINTERSTORE;
  }

  /** Returns the command with fresh arguments. ZADD moves a member to a random score. */
  List<byte[]> draw(SplittableRandom random, int members) {
    int half = Board.SCORE_LIMIT / 2;
    return switch (this) {
      case ZADD -> add(BOARD, random.nextInt(Board.SCORE_LIMIT), random.nextInt(members));
      case ZINCRBY ->
          List.of(name, BOARD, word(1 + random.nextInt(1_000_000)), member(random, members));
      case ZRANK, ZSCORE -> List.of(name, BOARD, member(random, members));
      case ZCOUNT -> {
        int low = random.nextInt(half);
        yield List.of(name, BOARD, word(low), word(low + half));
      }
      case ZRANGEBYSCORE -> {
        int low = random.nextInt(Board.SCORE_LIMIT);
        yield List.of(
            name, BOARD, word(low), word(low + half), WITHSCORES, LIMIT, word(0), word(10));
      }
      case ZUNIONSTORE, ZINTERSTORE -> words(name(), RESULT_KEY, "2", Board.KEY, OTHER_KEY);
    };
  }

  /** Gives the commands that fill the board, one ZADD for each member. */
  static void fillBoard(int members, Consumer<List<byte[]>> target) {
    for (int player = 0; player < members; player++) {
      target.accept(add(BOARD, Board.score(player), player));
    }
  }

  /** Likewise for a second set of that size, which shares half its members with the board. */
  static void fillOther(int members, Consumer<List<byte[]>> target) {
    byte[] key = word(OTHER_KEY);
    for (int player = members / 2; player < members / 2 + members; player++) {
      target.accept(add(key, Board.score(player + members), player));
    }
  }

  static List<byte[]> add(byte[] key, int score, int player) {
    return List.of(ZADD.name, key, word(score), Board.memberBytes(player));
  }

  private static List<byte[]> words(String... words) {
    return Stream.of(words).map(EngineCommand::word).toList();
  }

  static byte[] word(String text) {
    return text.getBytes(US_ASCII);
  }

  private static byte[] word(int number) {
    byte[] digits = new byte[10];
    int at = digits.length;
    int rest = number;
    do {
      digits[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    return Arrays.copyOfRange(digits, at, digits.length);
  }

  private static byte[] member(SplittableRandom random, int members) {
    return Board.memberBytes(random.nextInt(members));
  }
}
