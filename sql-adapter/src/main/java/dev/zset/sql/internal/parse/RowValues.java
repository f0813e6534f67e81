package dev.zset.sql.internal.parse;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Takes a row apart, whether it is written out or is a sub-query's. */
public final class RowValues {
  private RowValues() {}

  /**
   * A sub-query gives one of its own for each of {@code width} columns, since each can then bound a
   * scan.
   */
  public static List<SqlNode> of(SqlNode row, int width) {
    if (row.getKind() == SqlKind.ROW) {
      return ((SqlCall) row).getOperandList();
    }
    if (!row.isA(SqlKind.QUERY)) {
      return List.of(row);
    }
    SqlParserPos place = row.getParserPosition();
    IntFunction<SqlNode> column = i -> new SqlIdentifier("$" + i, place);
    return IntStream.range(0, width)
        .<SqlNode>mapToObj(
            i -> {
              SqlNodeList names =
                  new SqlNodeList(IntStream.range(0, width).mapToObj(column).toList(), place);
              return Queries.select(
                  List.of(column.apply(i)),
                  Nodes.aliased(copy(row), new SqlIdentifier("$row", place), names),
                  null,
                  place);
            })
        .toList();
  }

  /** Copies a tree. The validator notes what it learns by node, so none may stand in two places. */
  public static SqlNode copy(SqlNode node) {
    return requireNonNull(
        node.accept(
            new SqlShuttle() {
              @Override
              public @Nullable SqlNode visit(SqlCall call) {
                CallCopyingArgHandler operands = new CallCopyingArgHandler(call, true);
                call.getOperator().acceptCall(this, call, false, operands);
                return operands.result();
              }

              @Override
              public SqlNode visit(SqlNodeList list) {
                SqlNodeList copy = new SqlNodeList(list.getParserPosition());
                list.forEach(item -> copy.add(item == null ? null : item.accept(this)));
                return copy;
              }

              @Override
              public SqlNode visit(SqlIdentifier name) {
                return name.clone(name.getParserPosition());
              }
            }));
  }
}
