package dev.zset.store.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 7, -10, Long.MAX_VALUE, Long.MIN_VALUE})
  void readsEveryLong(long value) {
    assertThat(Words.isInteger(Words.of(value))).isTrue();
    assertThat(Words.toLong(Words.of(value))).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        "-0",
        "01",
        "+1",
        " 1",
        "1.0",
        "9223372036854775808",
        "-9223372036854775809",
        "18446744073709551617"
      })
  void refusesOtherSpellingsAndOverflow(String word) {
    assertThat(Words.isInteger(Text.encode(word))).isFalse();
  }
}
