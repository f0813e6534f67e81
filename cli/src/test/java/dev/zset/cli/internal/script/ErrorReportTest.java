package dev.zset.cli.internal.script;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ErrorReportTest {
  @Test
  void theCaretAllowsForWideCharacters() {
    ScriptStatement statement = new ScriptStatement("SELECT '雪🦊', oops", 1, 1);
    assertThat(ErrorReport.of("Bad at line 1, column 15", statement, null))
        .isEqualTo("Bad at line 1, column 15\n  SELECT '雪🦊', oops\n" + " ".repeat(17) + "^");
  }

  @Test
  void placesAreThoseOfTheFile() {
    ScriptStatement statement = new ScriptStatement("SELECT a,\n  b", 7, 5);
    assertThat(ErrorReport.of("Bad at line 1, column 8", statement, "s.sql"))
        .startsWith("s.sql, line 7, column 12: Bad\n");
    assertThat(ErrorReport.of("Bad at line 2, column 3", statement, "s.sql"))
        .isEqualTo("s.sql, line 8, column 3: Bad\n    b\n    ^");
    assertThat(ErrorReport.of("ERR no", statement, "s.sql")).isEqualTo("s.sql, line 7: ERR no");
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    ScriptStatement statement = new ScriptStatement("a".repeat(500) + "X" + "b".repeat(500), 1, 1);
    String[] report = ErrorReport.of("Bad at line 1, column 501", statement, null).split("\n", -1);
    assertThat(report[1]).hasSizeLessThan(80);
    assertThat(report[1].indexOf('X')).isEqualTo(report[2].indexOf('^'));
  }

  @Test
  void aPlaceOutsideTheStatementDoesNoHarm() {
    ScriptStatement statement = new ScriptStatement("SELECT", 1, 1);
    assertThat(ErrorReport.of("Bad at line 1, column 99", statement, null))
        .endsWith("SELECT\n        ^");
    assertThat(ErrorReport.of("Bad at line 9, column 1", statement, null)).doesNotContain("^");
  }

  @Test
  void punctuationFromAWordProcessorIsNamed() {
    assertThat(ErrorReport.of("Bad", new ScriptStatement("SELECT ‘a’", 1, 1), null))
        .contains("LEFT SINGLE QUOTATION MARK");
  }

  @Test
  void aPasswordIsNotEchoed() {
    assertThat(
            ErrorReport.of(
                "Bad at line 1, column 6", new ScriptStatement("AUTH \"sesame", 1, 1), null))
        .doesNotContain("sesame");
  }
}
