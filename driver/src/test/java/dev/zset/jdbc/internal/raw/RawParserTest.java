package dev.zset.jdbc.internal.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RawParserTest {
  private static List<String> split(String statement, boolean withParameters) {
    return RawParser.split(statement, 0, withParameters).stream()
        .map(word -> word == null ? null : new String(word, ISO_8859_1))
        .toList();
  }

  /** What redis-cli 7.0 sends for each text. */
  static Stream<Arguments> quoting() {
    return Stream.of(
        arguments(" a \t b ", List.of("a", "b")),
        arguments("a \"b c\" 'd e' \"\" ''", List.of("a", "b c", "d e", "", "")),
        arguments("\"\\n\\r\\t\\b\\a\\q\\\\\\\"\"", List.of("\n\r\t\b\007q\\\"")),
        arguments("\"\\x41\\xfF\\x00\\x4\\xzz\"", List.of("A\377\0x4xzz")),
        arguments("'a\\'b\\n\\\\c\"'", List.of("a'b\\n\\\\c\"")),
        arguments("a\\n\\x41", List.of("a\\n\\x41")),
        arguments("pre\"fix ed\" x'y z'", List.of("prefix ed", "xy z")),
        arguments("é -- /* #", List.of("\303\251", "--", "/*", "#")));
  }

  @ParameterizedTest
  @MethodSource("quoting")
  void quotesAsRedisCli(String text, List<String> words) {
    assertThat(split(text, false)).isEqualTo(words);
  }

  @Test
  void dropsOneUnquotedTrailingSemicolon() {
    assertThat(split("a b;", false)).containsExactly("a", "b");
    assertThat(split("a b ; \n", false)).containsExactly("a", "b");
    assertThat(split("a \"b\";", false)).containsExactly("a", "b");
    assertThat(split("a b;;", false)).containsExactly("a", "b;");
    assertThat(split("a; 'b;'", false)).containsExactly("a;", "b;");
  }

  @Test
  void onlyABareQuestionMarkIsAParameter() {
    assertThat(split("a ? \"?\" '?' (? ?? ?\"\" ?;", true))
        .containsExactly("a", null, "?", "?", "(?", "??", "?", null);
    assertThat(split("KEYS ?", false)).containsExactly("KEYS", "?");
  }

  @Test
  void anErrorHasItsLineAndColumn() {
    assertThatThrownBy(() -> split("a\n雪 \"b", false))
        .hasMessage("Unclosed quote at line 2, column 3");
    assertThatThrownBy(() -> split("a \"b\\\";", false))
        .hasMessage("Unclosed quote at line 1, column 3");
    assertThatThrownBy(() -> split("a 'b'c", false))
        .hasMessage("Expected a space after the closing quote at line 1, column 6");
    assertThatThrownBy(() -> split("? k", true))
        .hasMessage("A parameter cannot name the command at line 1, column 1");
  }

  @Test
  void anyBytesSurviveQuoting() {
    Random random = new Random(1);
    for (int round = 0; round < 1000; round++) {
      byte[] word = new byte[random.nextInt(12)];
      random.nextBytes(word);
      String quoted = '"' + HexFormat.of().withPrefix("\\x").formatHex(word) + '"';
      assertThat(RawParser.split("a " + quoted + ";", 0, true).get(1)).isEqualTo(word);
    }
  }
}
