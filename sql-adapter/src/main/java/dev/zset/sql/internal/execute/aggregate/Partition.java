package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one window partition, in the window's order, with their runs of peers. */
final class Partition {
  final Run run;
  final List<@Nullable Object[]> rows;
  private final int[] peersStart;
  private final int[] peersEnd;

  Partition(Run run, List<@Nullable Object[]> rows, RowOrder order) {
    Comparator<@Nullable Object[]> comparator = order.comparator(run);
    rows.sort(comparator);
    this.run = run;
    this.rows = rows;
    this.peersStart = new int[rows.size()];
    this.peersEnd = new int[rows.size()];
    for (int start = 0, end = 1; start < rows.size(); end++) {
      if (end == rows.size() || comparator.compare(rows.get(start), rows.get(end)) != 0) {
        Arrays.fill(peersStart, start, end, start);
        Arrays.fill(peersEnd, start, end, end);
        start = end;
      }
    }
  }

  int size() {
    return rows.size();
  }

  /** Returns the index of the first row that ties with a row. */
  int peersStart(int row) {
    return peersStart[row];
  }

  /** Returns the index after the last row that ties with a row. */
  int peersEnd(int row) {
    return peersEnd[row];
  }

  @Nullable Object evaluate(Expression expression, int row) {
    return expression.evaluate(run, rows.get(row));
  }

  /** Evaluates a count of rows, such as a frame's or LAG's. */
  long rowCount(Expression expression, int row, String what) {
    return Math.min(Integer.MAX_VALUE, Page.rowCount(evaluate(expression, row), what));
  }
}
