package dev.zset.cli.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
  @ParameterizedTest
  @CsvSource({
    "abc,3",
    "雪豹,4",
    "ｚ,2",
    "한글,4",
    "e\u0301,1",
    "🦊,2",
    "✅,2",
    "👍🏽,2",
    "🇯🇵,2",
    "👩\u200D🔧,2"
  })
  void widthsAreThoseOfUnicode(String text, int columns) {
    assertThat(Display.width(Display.value(text))).isEqualTo(columns);
  }

  @Test
  void whatATerminalWouldObeyIsEscaped() {
    assertThat(Display.value("a\n\r\t\033[2J\0\177\u0085\u202Ez"))
        .isEqualTo("a\\n\\r\\t\\x1b[2J\\x00\\x7f\\xc2\\x85\\xe2\\x80\\xaez");
  }

  @Test
  void differentValuesLookDifferent() {
    assertThat(Display.value(" a b ")).isEqualTo("\\x20a b\\x20");
    assertThat(Display.value("\\n")).isEqualTo("\\\\n");
    assertThat(Display.value("a\u200Db")).isEqualTo("a\\xe2\\x80\\x8db");
    assertThat(Display.value("caf\uDCE9")).isEqualTo("caf\\xe9");
  }

  @Test
  void halfOfAnEmojiIsNoStrayByte() {
    assertThat("💀").endsWith("\uDC80");
    assertThat(Display.value("💀")).isEqualTo("💀");
  }
}
