package dev.zset.conformance.judged;

import dev.zset.sql.internal.value.IntervalText;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a database said to a query: its rows, or else its failure. */
record Outcome(
    List<List<Object>> rows, String firstType, boolean firstNullable, SQLException failure) {
  private static final double CLOSE = 1e-14;
  private static final Pattern INTERVAL =
      Pattern.compile("(?=.)([-+]?\\d+ (year|mon|day)s? ?)*([-+]?\\d+:\\d\\d:[\\d.]+)?");

  static Outcome of(Connection connection, String sql, List<Object> arguments) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < arguments.size(); i++) {
        statement.setObject(i + 1, arguments.get(i));
      }
      ResultSet result = statement.executeQuery();
      ResultSetMetaData columns = result.getMetaData();
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          row.add(Type.read(result, i));
        }
        rows.add(row);
      }
      return new Outcome(
          rows,
          columns.getColumnTypeName(1),
          columns.isNullable(1) != ResultSetMetaData.columnNoNulls,
          null);
    } catch (DateTimeException e) {
      return new Outcome(
          List.of(), "", true, new SQLException("A time that Java cannot hold", "22008", e));
    } catch (SQLException e) {
      return new Outcome(List.of(), "", true, e);
    }
  }

  boolean failed() {
    return failure != null;
  }

  List<Object> cells() {
    return rows.stream().flatMap(List::stream).toList();
  }

  /** Values must be equal to the last bit, unless {@code close} allows for rounding. */
  boolean agreesWith(Outcome judge, boolean close) {
    List<Object> ours = cells();
    List<Object> theirs = judge.cells();
    return failed() == judge.failed()
        && ours.size() == theirs.size()
        && IntStream.range(0, ours.size())
            .allMatch(
                i ->
                    same(ours.get(i), theirs.get(i))
                        || (close && near(ours.get(i), theirs.get(i))));
  }

  private static boolean same(Object ours, Object theirs) {
    if (ours instanceof Number a && theirs instanceof Number b) {
      if (a instanceof Float || b instanceof Float) {
        return Float.compare(a.floatValue() + 0f, b.floatValue() + 0f) == 0;
      }
      return (a instanceof Double || b instanceof Double)
          ? Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0) == 0
          : new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
    }
    // We give an array as its text.
    return Objects.equals(ours, theirs instanceof List<?> ? theirs.toString() : theirs);
  }

  /**
   * A time is near within a millisecond, which is as fine as ours are, and a date to its midnight.
   */
  private static boolean near(Object ours, Object theirs) {
    if (ours instanceof BigDecimal a && theirs instanceof BigDecimal b) {
      return a.subtract(b).abs().compareTo(new BigDecimal("1e-20")) <= 0;
    } else if (ours instanceof Number a && theirs instanceof Number b) {
      return Math.abs(a.doubleValue() - b.doubleValue()) <= Math.abs(a.doubleValue()) * CLOSE;
    } else if (ours instanceof LocalDate a) {
      return a.atStartOfDay().equals(theirs);
    } else if (ours instanceof LocalDateTime a && theirs instanceof LocalDateTime b) {
      return Duration.between(a, b).abs().toMillis() <= 1;
    }
    return ours instanceof String a
        && theirs instanceof String b
        && INTERVAL.matcher(a).matches()
        && INTERVAL.matcher(b).matches()
        && Math.abs(IntervalText.parse(a).length() - IntervalText.parse(b).length()) <= 1;
  }

  @Override
  public String toString() {
    return failed()
        ? "! " + failure.getSQLState() + " " + failure.getMessage().lines().findFirst().orElse("")
        : cells().toString();
  }
}
