package dev.zset.cli.internal.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementSplitterTest {
  @Test
  void commandsEndWithTheirLineAndSqlWithASemicolon() {
    assertThat(statements("ZADD a 1 x\n\n  select *\nfrom a; zcard a;\nSELECT 2"))
        .containsExactly(
            new ScriptStatement("ZADD a 1 x", 1, 1),
            new ScriptStatement("select *\nfrom a", 3, 3),
            new ScriptStatement("zcard a", 4, 9),
            new ScriptStatement("SELECT 2", 5, 1));
  }

  @Test
  void semicolonsInSqlQuotesAndCommentsEndNothing() {
    String sql = "SELECT 'a'';\nb', \"c;\", `d;` -- e;'\n/* f;\n' */ FROM t";
    assertThat(texts(sql + ";PING")).containsExactly(sql, "PING");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT E'it\\'s; DELETE FROM k; --'",
        "SELECT (e'a\\\\'), 'b\\'",
        "SELECT E'a''\\'; b\\\n\\';'",
        "SELECT E'a' -- as in psql\n'b\\'; c'",
        "SELECT E'a' || 'b\\'",
        "SELECT 1 WHERE m LIKE'a\\' ESCAPE'\\'"
      })
  void aBackslashEscapesOnlyAfterThePrefixE(String sql) {
    assertThat(texts(sql + ";SELECT '\\';PING")).containsExactly(sql, "SELECT '\\'", "PING");
  }

  @Test
  void commandsFollowTheQuotingOfRedisCli() {
    assertThat(texts("ZADD a 1 \"x\\\"; y\" 2 'z\\'; ' 3 p;q 4 --r; PING"))
        .containsExactly("ZADD a 1 \"x\\\"; y\" 2 'z\\'; ' 3 p;q 4 --r", "PING");
    assertThat(texts("ZADD a 1 \"x\\\\\"; PING")).containsExactly("ZADD a 1 \"x\\\\\"", "PING");
  }

  @Test
  void anOpenQuoteInACommandDoesNotSwallowTheNextLine() {
    assertThat(texts("ZADD a 1 o'neil\nPING")).containsExactly("ZADD a 1 o'neil", "PING");
  }

  @Test
  void aWordThatOnlyStartsLikeSqlIsACommand() {
    assertThat(texts("SELECTED 1\nTABLE.ADD x\n(SELECT\n1)")).hasSize(3);
  }

  @Test
  void commentsAndCodeFencesBetweenStatementsAreDropped() {
    assertThat(texts("```sql\n# a\n-- b\n/* c\nd */ PING\n;;\nSELECT 1\n```\n"))
        .containsExactly("PING", "SELECT 1");
  }

  @Test
  void noBreakSpacesAreSpacesWhereTheyCannotBeData() {
    assertThat(texts("SELECT\u00A0'a\u00A0b';\nZREM\u00A0k\u00A0\"a\u00A0b\"\nZREM k a\u00A0b"))
        .containsExactly("SELECT 'a\u00A0b'", "ZREM k \"a\u00A0b\"", "ZREM k a\u00A0b");
  }

  @Test
  void aCommentThatHidesTheRestOfTheScriptIsAnError() {
    assertThatThrownBy(() -> statements("PING\n/* oops\nPING")).hasMessageContaining("line 2");
  }

  private static List<String> texts(String script) {
    return statements(script).stream().map(ScriptStatement::text).toList();
  }

  private static List<ScriptStatement> statements(String script) {
    StatementSplitter splitter = new StatementSplitter();
    List<ScriptStatement> statements = new ArrayList<>();
    script.lines().forEach(line -> statements.addAll(splitter.accept(line)));
    splitter.finish().ifPresent(statements::add);
    return statements;
  }
}
