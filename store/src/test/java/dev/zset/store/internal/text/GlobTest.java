package dev.zset.store.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "h?llo, hello, true",
    "h?llo, hllo, false",
    "h*llo, hllo, true",
    "*ab*c, aabbcc, true",
    "*ab*c, aabbcd, false",
    "h[ae]llo, hillo, false",
    "h[^e]llo, hallo, true",
    "h[b-a]llo, hallo, true",
    "a\\*, a*, true",
    "a\\*, ab, false",
    "a\\, a\\, true",
    "[ab, b, true",
    "?, 雪, false",
    "???, 雪, true",
    "*, '', true",
    "**, '', false",
  })
  void matchesAsRedis(String pattern, String text, boolean matches) {
    assertThat(Glob.matches(Text.encode(pattern), Text.encode(text))).isEqualTo(matches);
  }

  @Test
  void aQuotedLiteralMatchesOnlyItself() {
    byte[] literal = Text.encode("a*[b]?\\");
    assertThat(Glob.matches(Glob.quote(literal), literal)).isTrue();
    assertThat(Glob.matches(Glob.quote(literal), Text.encode("aab?\\"))).isFalse();
  }

  @Test
  @Timeout(60)
  void manyStarsNeitherExplodeNorOverflowTheStack() {
    byte[] pattern = Text.encode("a*".repeat(50_000) + "b");
    assertThat(Glob.matches(pattern, Text.encode("a".repeat(100_000)))).isFalse();
  }
}
