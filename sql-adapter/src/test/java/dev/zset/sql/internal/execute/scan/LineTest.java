package dev.zset.sql.internal.execute.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineTest {
  private static final int MAX_STEPS = 85;

  @Test
  void bisectionFindsAnyBoundInEitherDirection() {
    Line line = Line.SCORES;
    SplittableRandom random = new SplittableRandom(1);
    LongStream edges =
        LongStream.of(line.first(), line.first() + 1, -1, 0, 1, line.last() - 1, line.last());
    LongStream round =
        random
            .ints(2000, -5000, 5000)
            .mapToLong(Line::pointOfScore)
            .map(point -> point + random.nextInt(-1, 2));
    for (long bound :
        Streams.concat(edges, round, random.longs(2000, line.first(), line.last())).toArray()) {
      int[] steps = {0};
      assertThat(
              Line.lastPassing(
                  line.first(), line.last(), point -> ++steps[0] > 0 && point <= bound))
          .isEqualTo(bound);
      assertThat(steps[0]).isLessThanOrEqualTo(MAX_STEPS);
      assertThat(Line.lastPassing(line.last(), line.first(), point -> point >= bound))
          .isEqualTo(bound);
    }
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        Double.NEGATIVE_INFINITY,
        -1.5,
        -Double.MIN_VALUE,
        -0.0,
        0,
        Double.MIN_NORMAL,
        Double.MAX_VALUE
      })
  void neighbouringPointsAreNeighbouringDoubles(double score) {
    assertThat(Line.scoreAt(Line.pointOfScore(score) + 1) + 0.0)
        .isEqualTo(Math.nextUp(score) + 0.0);
  }
}
