package dev.zset.sql.internal.parse;

import java.util.ArrayList;
import java.util.List;

/** Cuts a text into its statements. */
public final class Scripts {
  private Scripts() {}

  /**
   * Returns each statement after as many lines and blanks as precede it, so errors name its place.
   */
  public static List<String> split(String script) {
    var lexer =
        new SqlGrammarTokenManager(new StatementCharacters(script), SqlGrammarConstants.DQID);
    List<String> statements = new ArrayList<>();
    int start = -1;
    for (boolean more = true; more; ) {
      Token token = lexer.getNextToken();
      more = token.kind != SqlGrammarConstants.EOF;
      if (more && token.kind != SqlGrammarConstants.SEMICOLON) {
        start = start < 0 ? Positions.startOf(token) : start;
      } else if (start >= 0) {
        statements.add(
            blanksFor(script.substring(0, start))
                + script.substring(start, more ? Positions.startOf(token) : script.length()));
        start = -1;
      }
    }
    return statements;
  }

  private static String blanksFor(String before) {
    List<String> lines = (before + ".").lines().toList();
    return "\n".repeat(lines.size() - 1) + " ".repeat(lines.get(lines.size() - 1).length() - 1);
  }
}
