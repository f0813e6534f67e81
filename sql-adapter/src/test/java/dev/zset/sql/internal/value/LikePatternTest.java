package dev.zset.sql.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LikePatternTest {
  private static final List<String> LETTERS = List.of("a", "b", "*", "[", "\n", "雪", "😀");

  @Test
  void agreesWithARegularExpressionAndItsGlobMissesNothing() {
    Random random = new Random(3);
    int matches = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder pattern = new StringBuilder();
      StringBuilder regex = new StringBuilder();
      for (int i = random.nextInt(5); i > 0; i--) {
        String part = List.of("%", "_", letter(random)).get(random.nextInt(3));
        pattern.append(part);
        regex.append(part.equals("%") ? ".*" : part.equals("_") ? "." : Pattern.quote(part));
      }
      String text =
          Stream.generate(() -> letter(random))
              .limit(random.nextInt(5))
              .collect(Collectors.joining());
      LikePattern like = new LikePattern(pattern.toString(), "");

      assertThat(like.matches(text))
          .as("%s LIKE %s", text, pattern)
          .isEqualTo(text.matches("(?s)" + regex));
      if (like.matches(text)) {
        assertThat(Glob.matches(like.toGlob(), Text.encode(text))).isTrue();
        matches++;
      }
    }
    assertThat(matches).isGreaterThan(1000);
  }

  @Test
  void anEscapeMakesAWildcardPlain() {
    assertThat(new LikePattern("a!_%", "!").matches("a_b")).isTrue();
    assertThat(new LikePattern("a!_%", "!").matches("ab")).isFalse();
  }

  private static String letter(Random random) {
    return LETTERS.get(random.nextInt(LETTERS.size()));
  }
}
