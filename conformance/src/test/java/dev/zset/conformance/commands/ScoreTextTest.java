package dev.zset.conformance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** {@code getString} must spell a score as Redis 7.2 does. */
class ScoreTextTest {
  @Test
  void scoresAreSpelledAsByTheServer() throws SQLException {
    try (RedisRunner redis = new RedisRunner();
        Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
        Statement statement = connection.createStatement()) {
      boolean modern = redis.version().isAtLeast(7, 2);
      Random random = new Random(1);
      List<String> words = new ArrayList<>(List.of("ZADD", "k", "inf", "top", "-inf", "bottom"));
      for (int i = 0; i < (modern ? 60_000 : 3000); i++) {
        // Older servers print 17 digits, which is the same text only for short binary fractions.
        double score = modern ? anyScore(random) : random.nextLong(-1L << 40, 1L << 40) / 8.0;
        words.addAll(List.of(Double.toString(score), "m" + i));
      }
      redis.call(new CommandLine(words));
      statement.execute(String.join(" ", words));

      List<String> ours = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery("ZRANGE k 0 -1 WITHSCORES")) {
        while (rows.next()) {
          ours.addAll(List.of(rows.getString("member"), rows.getString("score")));
        }
      }
      assertThat(ours).isEqualTo(redis.call(CommandLine.parse("ZRANGE k 0 -1 WITHSCORES")));
    }
  }

  private static double anyScore(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Double.longBitsToDouble(random.nextLong(1, 0x7FF0_0000_0000_0000L));
      case 1 -> Math.scalb(1.0, random.nextInt(-1074, 1024));
      case 2 -> Double.parseDouble(random.nextInt(1, 10_000) + "e" + random.nextInt(-30, 30));
      default -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 22));
    };
  }
}
