package dev.zset.jdbc.internal.metadata;

import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NamePatternTest {
  private static String randomText(Random random, List<String> pieces) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append(pieces.get(random.nextInt(pieces.size())));
    }
    return text.toString();
  }

  @Test
  void matchesAsLikeDoesInH2AndItsGlobMissesNothing() throws SQLException {
    Random random = new Random(7);
    int matched = 0;
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:");
        PreparedStatement like = h2.prepareStatement("SELECT ? LIKE ? ESCAPE '\\'")) {
      for (int round = 0; round < 5000; round++) {
        String name = randomText(random, List.of("a", "雪", "_", "%", "*", "[", "\\"));
        String text =
            randomText(random, List.of("a", "雪", "_", "%", "%", "\\_", "\\%", "*", "[", "\\\\"));
        like.setString(1, name);
        like.setString(2, text);
        boolean expected = rowsOf(like.executeQuery()).equals(List.of("TRUE"));
        NamePattern pattern = NamePattern.of(text);
        assertThat(pattern.matches(name)).as("%s LIKE %s", name, text).isEqualTo(expected);
        if (expected) {
          matched++;
          assertThat(Glob.matches(pattern.toGlob(), Text.encode(name))).isTrue();
        }
      }
    }
    assertThat(matched).isGreaterThan(200);
  }

  @Test
  void anUnderscoreIsOneWholeCharacter() {
    assertThat(NamePattern.of("a_").matches("a😀")).isTrue();
  }

  @Test
  void knowsWhenItNamesOneTable() {
    assertThat(NamePattern.of("a\\_b\\c").onlyName()).isEqualTo("a_b\\c");
    assertThat(NamePattern.of("a_b").onlyName()).isNull();
  }
}
