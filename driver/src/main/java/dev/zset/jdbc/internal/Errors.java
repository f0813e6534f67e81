package dev.zset.jdbc.internal;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.StoreException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import org.jspecify.annotations.Nullable;

/** Makes every {@link SQLException} that leaves the driver, as the subclass that fits its state. */
public final class Errors {
  private Errors() {}

  public static SQLException of(SqlState state, String message) {
    return of(state, message, null);
  }

  public static SQLException of(
      SqlState state, @Nullable String message, @Nullable Throwable cause) {
    String code = state.code();
    if (state == SqlState.TIMEOUT) {
      return new SQLTimeoutException(message, code, cause);
    }
    return switch (code.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, code, cause);
      case "0A" -> new SQLFeatureNotSupportedException(message, code, cause);
      case "22" -> new SQLDataException(message, code, cause);
      case "23" -> new SQLIntegrityConstraintViolationException(message, code, cause);
      case "28" -> new SQLInvalidAuthorizationSpecException(message, code, cause);
      case "40" -> new SQLTransactionRollbackException(message, code, cause);
      case "42" -> new SQLSyntaxErrorException(message, code, cause);
      case "07", "21", "24", "25", "54" -> new SQLNonTransientException(message, code, cause);
      default -> new SQLException(message, code, cause);
    };
  }

  /** Translates whatever was thrown beneath the driver. */
  public static SQLException translate(Throwable thrown) {
    if (thrown instanceof SQLException translated) {
      return translated;
    }
    if (thrown instanceof SqlFailure failure) {
      return of(failure.state(), failure.getMessage(), failure);
    }
    if (thrown instanceof StoreException failure) {
      return of(SqlState.of(failure.kind()), failure.getMessage(), failure);
    }
    if (thrown instanceof StackOverflowError) {
      return of(SqlState.TOO_COMPLEX, "The statement is nested too deeply", thrown);
    }
    if (thrown instanceof OutOfMemoryError) {
      return of(SqlState.LIMIT, "The statement needs more memory than the JVM has", thrown);
    }
    return of(SqlState.INTERNAL, "Internal error: " + thrown, thrown);
  }

  public static boolean hasState(SQLException error, SqlState state) {
    return state.code().equals(error.getSQLState());
  }

  public static SQLFeatureNotSupportedException unsupported(String feature) {
    return new SQLFeatureNotSupportedException(
        feature + " is not supported", SqlState.UNSUPPORTED.code());
  }

  public static SQLException closed(String what) {
    return of(SqlState.OBJECT_CLOSED, "The " + what + " is closed");
  }

  public static SQLException badArgument(String what, @Nullable Object value) {
    return of(SqlState.BAD_ARGUMENT, "Invalid " + what + ": " + value);
  }

  public static void requireNotNegative(String what, long value) throws SQLException {
    if (value < 0) {
      throw badArgument(what, value);
    }
  }

  /** Checks the index of a column or parameter, which counts from 1. */
  public static void requireIndex(String what, int index, int count) throws SQLException {
    if (index < 1 || index > count) {
      String valid = count == 0 ? "there are none" : "the range is 1 to " + count;
      throw of(SqlState.INVALID_INDEX, "There is no " + what + " " + index + "; " + valid);
    }
  }
}
