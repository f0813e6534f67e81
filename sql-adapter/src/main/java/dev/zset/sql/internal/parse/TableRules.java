package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.COMMA;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.EOF;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RPAREN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SEMICOLON;

import dev.zset.sql.internal.api.SqlState;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;

/** Checks that a CREATE TABLE describes a sorted set, and promises nothing that one cannot keep. */
final class TableRules {
  private static final String FIXED_SHAPE =
      "Every table has the columns (member, score, rank), and INSERT or ZADD creates one";

  private final SqlParserPos place;
  private final Set<String> columns = new HashSet<>();

  TableRules(SqlParserPos place) {
    this.place = place;
  }

  void column(SqlIdentifier name) {
    if (!Set.of("member", "score", "rank").contains(nameOf(name)) || !columns.add(nameOf(name))) {
      refuseShape();
    }
  }

  /** Any key that includes the member holds, since members are unique. */
  void unique(SqlNodeList key) {
    if (key.stream().noneMatch(column -> nameOf(column).equals("member"))) {
      Nodes.refuse(key.get(0).getParserPosition(), "A sorted set keeps only its members unique");
    }
  }

  /** Members are compared by their bytes, which is what these collations mean. */
  void collate(SqlIdentifier collation) {
    if (!Util.last(collation.names).matches("(?i)default|c|posix|ucs_basic|binary|.*_bin2?")) {
      Nodes.refuse(
          collation.getParserPosition(), "A sorted set compares bytes; leave the COLLATE out");
    }
  }

  void endElement(Token next) {
    if (next.kind != COMMA && next.kind != RPAREN && next.kind != EOF) {
      throw cannotKeep(next);
    }
  }

  void finish(Token next) {
    if (!columns.containsAll(Set.of("member", "score"))) {
      refuseShape();
    }
    if (next.kind != EOF && next.kind != SEMICOLON) {
      throw cannotKeep(next);
    }
  }

  void refuseShape() {
    Nodes.refuse(place, FIXED_SHAPE);
  }

  static void checkMergeKey(SqlNodeList key) {
    if (key.size() != 1 || !nameOf(key.get(0)).equals("member")) {
      throw new GrammarFailure(
          SqlState.SYNTAX, "The key of a sorted set is (member)", key.get(0).getParserPosition());
    }
  }

  private static GrammarFailure cannotKeep(Token rule) {
    return new GrammarFailure(
        SqlState.UNSUPPORTED,
        "A sorted set cannot keep the rule "
            + rule.image.toUpperCase(Locale.ROOT)
            + "; leave it out",
        Positions.startOf(rule));
  }

  private static String nameOf(SqlNode column) {
    return ((SqlIdentifier) column).getSimple().toLowerCase(Locale.ROOT);
  }
}
