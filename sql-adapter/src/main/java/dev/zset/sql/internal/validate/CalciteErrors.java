package dev.zset.sql.internal.validate;

import com.google.common.base.Throwables;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.CallFailure;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.store.internal.StoreException;
import java.util.Objects;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Gives Calcite's failures an SQLState, a short message, and their place in the user's text. */
public final class CalciteErrors {
  private CalciteErrors() {}

  /** Returns what to throw instead. Our own failures and the store's pass through unchanged. */
  public static RuntimeException translate(Throwable thrown, ParsedStatement statement) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof SqlFailure || cause instanceof StoreException) {
        return (RuntimeException) cause;
      }
      if (cause instanceof CallFailure failure) {
        return failure.in(statement);
      }
      if (cause instanceof StackOverflowError) {
        return SqlLimits.tooDeep();
      }
    }
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof CalciteContextException placed) {
        String message = firstLine(Objects.requireNonNullElse(placed.getCause(), placed));
        return statement.failureAt(stateOf(message), reworded(message), placed.getPosColumn());
      }
    }

    Throwable root = Throwables.getRootCause(thrown);
    if (firstLine(root).contains("failed to preserve datatypes")) {
      return new SqlFailure(
          SqlState.SYNTAX,
          "The branches of a recursive query differ in type; CAST the first to the type of the second",
          thrown);
    }
    SqlState state = thrown instanceof CalciteException ? SqlState.SYNTAX : SqlState.UNSUPPORTED;
    return new SqlFailure(state, "Cannot plan the statement: " + firstLine(root), thrown);
  }

  public static SqlFailure at(
      SqlNode node, SqlState state, String message, ParsedStatement statement) {
    SqlParserPos place = node.getParserPosition();
    return statement.failureAt(state, message, place.getColumnNum());
  }

  /** Any name is a table, so Calcite takes an unknown schema for one, and says so confusingly. */
  private static String reworded(String message) {
    return message
        .replaceFirst(
            "(?i)^Object 'sys' not found$", "Table not found: sys has only keys and entries")
        .replaceFirst(
            "^Object '.*' not found within '\\w+\\.(.*)'$",
            "Schema '$1' not found (a key with a dot needs double quotes)");
  }

  private static SqlState stateOf(String message) {
    if (message.startsWith("Column '") && message.contains("not found")) {
      return SqlState.NO_SUCH_COLUMN;
    }
    if (message.startsWith("Object '")
        || (message.startsWith("Table '") && message.contains("not found"))) {
      return SqlState.NO_SUCH_TABLE;
    }
    return message.startsWith("Numeric literal") ? SqlState.OUT_OF_RANGE : SqlState.SYNTAX;
  }

  private static String firstLine(Throwable thrown) {
    String message = Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
    return message.lines().findFirst().orElse("").replaceFirst("\\. Supported form.*", "");
  }
}
