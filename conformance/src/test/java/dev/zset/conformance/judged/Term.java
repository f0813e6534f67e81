package dev.zset.conformance.judged;

import java.util.Collections;
import java.util.List;

/**
 * An expression over the test's table, whose values a judge has confirmed.
 *
 * @param arguments what to bind to its parameters
 * @param values its value in each row
 */
record Term(Type type, String sql, List<Object> arguments, List<Object> values, int depth) {
  static final int ROWS = 6;

  static Term constant(Type type, String sql, Object value) {
    return new Term(type, sql, List.of(), Collections.nCopies(ROWS, value), 0);
  }

  static Term word(String word) {
    return constant(Type.WORD, word, word);
  }

  String literal(int row) {
    return type.literal(values.get(row));
  }
}
