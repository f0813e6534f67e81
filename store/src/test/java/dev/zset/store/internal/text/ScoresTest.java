package dev.zset.store.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoresTest {
  @ParameterizedTest
  @CsvSource({
    "17E+307, 1.7e308, 1.7e308",
    "+.5e+1, 5, 5",
    "5., 5, 5",
    "0x10, 16, 16",
    "-0x.8p2, -2, -2",
    "+inf, Infinity, Infinity",
    "-INFINITY, -Infinity, -Infinity",
    "4e-324, 4.9e-324, 4.9e-324",
    "1e400, NaN, Infinity",
    "1e-400, NaN, 0",
    "' 1', NaN, 1",
    "'', NaN, 0",
    "'1 ', NaN, NaN",
    "' ', NaN, NaN",
    "nan, NaN, NaN",
    "infin, NaN, NaN",
    "1d, NaN, NaN",
    "1e, NaN, NaN",
    "0x, NaN, NaN",
    "--1, NaN, NaN",
    "., NaN, NaN",
  })
  void readsScoresStrictlyAndBoundsLaxly(String text, double score, double bound) {
    assertThat((Double) Scores.parse(Text.encode(text))).isEqualTo((Double) score);
    assertThat((Double) Scores.parseBound(Text.encode(text), 0)).isEqualTo((Double) bound);
  }

  @ParameterizedTest
  @CsvSource({
    "89, 89",
    "1712345678901, 1712345678901",
    "0.1, 0.1",
    "-2.5, -2.5",
    "0, 0",
    "-0.0, -0",
    "-Infinity, -inf",
    "0.30000000000000004, 0.30000000000000004",
    "1.7e308, 1.7e+308",
    "1e18, 1000000000000000000",
    "1e19, 1e+19",
    "2e-3, 0.002",
    "1e-6, 0.000001",
    "1e-7, 1e-7",
    "12345.1234567, 1.23451234567e+4",
    "4.9e-324, 5e-324",
    "1e23, 99999999999999990000000",
  })
  void writesAsRedis72(double score, String text) {
    assertThat(Scores.format(score)).isEqualTo(text);
  }

  @Test
  void everyDoubleReadsBack() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      double score =
          i % 2 == 0
              ? Double.longBitsToDouble(random.nextLong(0x7FF0_0000_0000_0000L))
              : random.nextLong(-1L << 52, 1L << 52) / Math.pow(10, random.nextInt(18));
      assertThat(Scores.parse(Text.encode(Scores.format(score)))).isEqualTo(score);
    }
  }
}
