package dev.zset.jdbc.internal.result;

import dev.zset.jdbc.internal.Errors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Consumer;

/**
 * The kind of result set that a statement makes. All are read-only.
 *
 * @param type forward-only or scroll-insensitive, as a constant of {@link ResultSet}
 * @param holdability whether a commit closes it, as a constant of {@link ResultSet}
 */
public record ResultOptions(int type, int holdability) {
  /** Grants the nearest kind to the one asked for, with a warning where that differs. */
  public static ResultOptions nearest(
      int type, int concurrency, int holdability, Consumer<String> warnings) throws SQLException {
    requireHoldability(holdability);
    if (concurrency == ResultSet.CONCUR_UPDATABLE) {
      warnings.accept("CONCUR_UPDATABLE is not supported; result sets are CONCUR_READ_ONLY");
    } else if (concurrency != ResultSet.CONCUR_READ_ONLY) {
      throw Errors.badArgument("result set concurrency", concurrency);
    }
    if (type == ResultSet.TYPE_SCROLL_SENSITIVE) {
      warnings.accept("TYPE_SCROLL_SENSITIVE is not supported; using TYPE_SCROLL_INSENSITIVE");
      return new ResultOptions(ResultSet.TYPE_SCROLL_INSENSITIVE, holdability);
    }
    if (!isType(type)) {
      throw Errors.badArgument("result set type", type);
    }
    return new ResultOptions(type, holdability);
  }

  public static boolean isType(int type) {
    return type == ResultSet.TYPE_FORWARD_ONLY || type == ResultSet.TYPE_SCROLL_INSENSITIVE;
  }

  public static boolean isHoldability(int holdability) {
    return holdability == ResultSet.HOLD_CURSORS_OVER_COMMIT
        || holdability == ResultSet.CLOSE_CURSORS_AT_COMMIT;
  }

  public static void requireHoldability(int holdability) throws SQLException {
    if (!isHoldability(holdability)) {
      throw Errors.badArgument("holdability", holdability);
    }
  }

  public static void requireFetchDirection(int direction) throws SQLException {
    if (direction != ResultSet.FETCH_FORWARD
        && direction != ResultSet.FETCH_REVERSE
        && direction != ResultSet.FETCH_UNKNOWN) {
      throw Errors.badArgument("fetch direction", direction);
    }
  }

  boolean isScrollable() {
    return type != ResultSet.TYPE_FORWARD_ONLY;
  }
}
