package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundTripTest {
  private static final List<String> PARTS =
      List.of(
          "=", "+", "-", "@", "'", "\"", ",", ";", "|", " ", "\t", "\n", "\r", "\r\n", "\0", "\034",
          "\\x", "\\", "ff", "41", "a", "雪", "💀", "＝", "\u3000", "\u00A0", "\u2028", "\u0085",
          "\uFEFF", "e\u0301", "#", "```", "member", "NULL");
  private static final double[] EDGES = {
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MAX_VALUE,
    Double.MIN_VALUE,
    1.234,
    0x1p53,
    0x1p62,
    0x1p63,
    1e21,
    -1e17,
    0.1 + 0.2
  };

  @ParameterizedTest
  @CsvSource({"csv, false", "csv, true", "json, false"})
  void exportThenImportLosesNothing(String format, boolean exact) throws SQLException {
    Cli source = new Cli();
    fill(source, new Random(11));
    List<String> export = new ArrayList<>(List.of("--format", format, "-e", "SELECT * FROM lb"));
    String[] flags = exact ? new String[] {"--exact"} : new String[0];
    export.addAll(List.of(flags));

    Cli copy = new Cli();
    copy.stdin(source.run(export.toArray(String[]::new)).succeeded().bytes).load(flags).succeeded();

    assertThat(source.scores("lb")).hasSizeGreaterThan(2000).containsKeys("", " ", "'", "\\xff");
    assertThat(copy.scores("lb")).isEqualTo(source.scores("lb"));
  }

  private static void fill(Cli cli, Random random) throws SQLException {
    try (Connection connection = cli.connect();
        PreparedStatement add = connection.prepareStatement("ZADD lb ? ?")) {
      for (int i = 0; i < 6000; i++) {
        add.setDouble(1, score(random));
        add.setBytes(2, member(random));
        add.execute();
      }
    }
  }

  private static byte[] member(Random random) {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    for (int parts = random.nextInt(5); parts > 0; parts--) {
      if (random.nextInt(20) == 0) {
        member.write(0x80 + random.nextInt(0x80));
      } else {
        member.writeBytes(PARTS.get(random.nextInt(PARTS.size())).getBytes(UTF_8));
      }
    }
    return member.toByteArray();
  }

  private static double score(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> EDGES[random.nextInt(EDGES.length)];
      case 1 -> Math.scalb(random.nextGaussian(), random.nextInt(100));
      default -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
    };
  }
}
