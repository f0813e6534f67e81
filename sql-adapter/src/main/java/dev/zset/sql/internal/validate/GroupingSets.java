package dev.zset.sql.internal.validate;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.parse.RowValues;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;

/**
 * A ROLLUP or CUBE that repeats an expression stands for some grouping sets twice. Calcite keeps
 * one of each, unless they are written as GROUPING SETS.
 */
final class GroupingSets {
  private GroupingSets() {}

  /** {@code resolved} holds the same items as {@code groups}, with their names in full. */
  static void keepRepeats(SqlNodeList groups, SqlNodeList resolved) {
    for (int i = 0; i < groups.size(); i++) {
      groups.set(i, keepRepeats(groups.get(i), resolved.get(i)));
    }
  }

  private static SqlNode keepRepeats(SqlNode group, SqlNode resolved) {
    if (!(group instanceof SqlCall call && resolved instanceof SqlCall full)) {
      return group;
    }
    SqlParserPos position = call.getParserPosition();
    List<SqlNode> items = call.getOperandList();
    return switch (call.getKind()) {
      case GROUPING_SETS -> {
        SqlNodeList sets = new SqlNodeList(items, position);
        keepRepeats(sets, new SqlNodeList(full.getOperandList(), position));
        yield SqlStdOperatorTable.GROUPING_SETS.createCall(
            position, sets.stream().flatMap(GroupingSets::unnest).toList());
      }
      case ROLLUP, CUBE ->
          repeats(full)
              ? SqlStdOperatorTable.GROUPING_SETS.createCall(
                  position, subsets(call).map(set -> asOneSet(set, position)).toList())
              : group;
      default -> group;
    };
  }

  /** Lifts spelled-out sets into the GROUPING SETS around them, where they can be planned. */
  private static Stream<SqlNode> unnest(SqlNode set) {
    return set instanceof SqlCall call && call.getKind() == SqlKind.GROUPING_SETS
        ? call.getOperandList().stream()
        : Stream.of(set);
  }

  private static boolean repeats(SqlCall call) {
    List<SqlNode> keys = keys(call.getOperandList());
    return IntStream.range(0, keys.size())
        .anyMatch(
            i ->
                keys.stream().limit(i).anyMatch(key -> key.equalsDeep(keys.get(i), Litmus.IGNORE)));
  }

  private static Stream<List<SqlNode>> subsets(SqlCall call) {
    List<SqlNode> items = call.getOperandList();
    if (call.getKind() == SqlKind.ROLLUP) {
      return IntStream.rangeClosed(0, items.size()).mapToObj(length -> items.subList(0, length));
    }
    List<List<List<SqlNode>>> inOrOut =
        items.stream().map(item -> List.of(List.of(item), List.<SqlNode>of())).toList();
    return Lists.cartesianProduct(inOrOut).stream()
        .map(chosen -> chosen.stream().flatMap(List::stream).toList());
  }

  private static SqlNode asOneSet(List<SqlNode> items, SqlParserPos position) {
    return items.isEmpty()
        ? new SqlNodeList(position)
        : SqlStdOperatorTable.ROW.createCall(
            position, keys(items).stream().map(RowValues::copy).toList());
  }

  /** An item in parentheses is several keys that come and go together. */
  private static List<SqlNode> keys(List<SqlNode> items) {
    return items.stream()
        .flatMap(
            item ->
                item instanceof SqlCall row && row.getKind() == SqlKind.ROW
                    ? keys(row.getOperandList()).stream()
                    : Stream.of(item))
        .toList();
  }
}
