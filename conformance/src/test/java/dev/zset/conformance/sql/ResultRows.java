package dev.zset.conformance.sql;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Reads and compares results, from our driver and from H2 alike. */
final class ResultRows {
  /** H2 sums in decimal, and we in binary. */
  private static final MathContext COMPARED_DIGITS = new MathContext(13);

  /** One unit in the last of those digits, since near neighbours can round apart. */
  private static final double TOLERANCE = 1.01e-12;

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

  /** Returns the rows as text in which numbers of any type are equal if they nearly are. */
  static List<String> comparable(ResultSet result) throws SQLException {
    return of(result).stream()
        .map(row -> row.stream().map(ResultRows::comparable).collect(Collectors.joining("|")))
        .toList();
  }

  /** Compares two results of {@link #comparable(ResultSet)}. */
  static boolean agree(List<String> some, List<String> others) {
    String[] cells = String.join("|\n|", some).split("\\|", -1);
    String[] otherCells = String.join("|\n|", others).split("\\|", -1);
    return Arrays.equals(cells, otherCells, (a, b) -> a.equals(b) || areClose(a, b) ? 0 : 1);
  }

  private static boolean areClose(String first, String second) {
    Double a = Doubles.tryParse(first);
    Double b = Doubles.tryParse(second);
    return a != null && b != null && Math.abs(a / b - 1) <= TOLERANCE;
  }

  private static String comparable(Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      double rounded = new BigDecimal(number.doubleValue()).round(COMPARED_DIGITS).doubleValue();
      return Double.toString(Math.abs(rounded) < 1e-9 ? 0 : rounded);
    }
    return value instanceof String text ? "'" + text + "'" : String.valueOf(value);
  }
}
