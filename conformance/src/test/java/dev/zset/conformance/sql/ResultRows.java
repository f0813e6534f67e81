package dev.zset.conformance.sql;

import com.google.common.primitives.Doubles;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads and compares results, from our driver and from H2 alike. */
final class ResultRows {
  /** These add up many terms, in an order that H2 and we need not share. */
  private static final Pattern ORDER_MAY_DIFFER =
      Pattern.compile(
          "(?i)\\b(SUM|AVG|STDDEV\\w*|VAR(_\\w+|IANCE)|COVAR_\\w+|CORR|REGR_\\w+|PERCENTILE_CONT|MEDIAN)\\(");

  private static final double TOLERANCE = 1e-12;

  private ResultRows() {}

  static List<List<Object>> of(ResultSet result) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    while (result.next()) {
      List<Object> row = new ArrayList<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        // H2 cannot give an infinite DECFLOAT as the BigDecimal that getObject asks for.
        boolean decfloat = result.getMetaData().getColumnTypeName(i).equals("DECFLOAT");
        row.add(decfloat ? result.getObject(i, Double.class) : result.getObject(i));
      }
      rows.add(row);
    }
    return rows;
  }

  /**
   * Returns the rows as text in which numbers of any type are equal if they are the same double.
   */
  static List<String> comparable(ResultSet result) throws SQLException {
    return of(result).stream()
        .map(row -> row.stream().map(ResultRows::comparable).collect(Collectors.joining("|")))
        .toList();
  }

  /** Compares two results of {@link #comparable(ResultSet)}: exactly, unless the statement sums. */
  static boolean agree(String sql, List<String> some, List<String> others) {
    if (!ORDER_MAY_DIFFER.matcher(sql).find()) {
      return some.equals(others);
    }
    String[] cells = String.join("|\n|", some).split("\\|", -1);
    String[] otherCells = String.join("|\n|", others).split("\\|", -1);
    return Arrays.equals(cells, otherCells, (a, b) -> a.equals(b) || areClose(a, b) ? 0 : 1);
  }

  /** Terms that cancel leave an error that is small beside them, but not beside zero. */
  private static boolean areClose(String first, String second) {
    Double a = Doubles.tryParse(first);
    Double b = Doubles.tryParse(second);
    return a != null
        && b != null
        && Double.isFinite(a)
        && Math.abs(a - b) <= TOLERANCE * Math.max(1, Math.abs(a));
  }

  private static String comparable(Object value) {
    if (value instanceof Number number) {
      return Double.toString(number.doubleValue() + 0.0);
    }
    return value instanceof String text ? "'" + text + "'" : String.valueOf(value);
  }
}
