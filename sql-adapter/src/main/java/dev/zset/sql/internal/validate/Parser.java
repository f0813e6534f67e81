package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.sql.internal.parse.StatementText;
import java.util.List;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.babel.SqlBabelParserImpl;

/** Parses with Babel, whose grammar does not reserve {@code member} and {@code rank}. */
public final class Parser {
  private static final SqlParser.Config CONFIG =
      SqlParser.config()
          .withParserFactory(SqlBabelParserImpl.FACTORY)
          .withConformance(Conformance.INSTANCE)
          .withUnquotedCasing(Casing.UNCHANGED)
          .withCaseSensitive(false)
          .withIdentifierMaxLength(SqlLimits.MAX_CHARACTERS);

  private Parser() {}

  /** Returns a new tree on each call, because validation changes it. */
  public static SqlNode parse(StatementText statement) {
    try {
      // Babel takes UPSERT for a name. INSERT has the same grammar, and the same length.
      String text =
          statement.isUpsert()
              ? "INSERT" + statement.text().substring("UPSERT".length())
              : statement.text();
      return SqlParser.create(text, CONFIG).parseStmt();
    } catch (SqlParseException | RuntimeException | StackOverflowError e) {
      throw CalciteErrors.translate(e, statement);
    }
  }

  public static List<String> reservedWords() {
    SqlAbstractParserImpl.Metadata words = SqlParser.create("", CONFIG).getMetadata();
    return words.getTokens().stream()
        .filter(word -> words.isReservedWord(word) && word.matches("[A-Z_]+"))
        .toList();
  }
}
