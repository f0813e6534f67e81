package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlInOperator;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a statement that is short but stands for a vast one. Some forms are planned by repeating
 * a part: {@code x BETWEEN a AND b} reads x twice, and a CTE is planned at each use. Nested, they
 * grow exponentially, in loops of Calcite's that no timeout reaches.
 */
final class ExpandedSize extends SqlShuttle {
  /** A SELECT costs about as much to plan as this many operators. */
  private static final int SELECT_SIZE = 100;

  private final IdentityHashMap<SqlCall, Long> sizes = new IdentityHashMap<>();
  private final Map<String, Long> cteSizes = new HashMap<>();

  private final Set<String> used = new HashSet<>();

  /** How much larger than it is written the statement is so far. */
  private long repeated;

  private ExpandedSize() {}

  static void check(StatementNode statement) {
    statement.map(new ExpandedSize());
  }

  @Override
  public SqlNode visit(SqlCall call) {
    sizeOf(call);
    return call;
  }

  private long sizeOf(@Nullable SqlNode node) {
    if (node instanceof SqlNodeList list) {
      return list.stream().mapToLong(this::sizeOf).sum();
    }
    if (!(node instanceof SqlCall call)) {
      return node == null ? 0 : 1;
    }
    Long known = sizes.get(call);
    if (known != null) {
      return repeat(known, call);
    }
    if (call instanceof SqlSelect select
        && select.getGroup() != null
        && crossed(select.getGroup()) > SqlLimits.MAX_GROUPING_SETS) {
      throw new GrammarFailure(
          SqlState.TOO_COMPLEX,
          "A GROUP BY has more than " + SqlLimits.MAX_GROUPING_SETS + " grouping sets",
          select.getGroup().getParserPosition());
    }
    long size = call instanceof SqlSelect select ? SELECT_SIZE + cteSize(select.getFrom()) : 1;
    List<SqlNode> operands = call.getOperandList();
    for (int i = 0; i < operands.size(); i++) {
      long operand = sizeOf(operands.get(i));
      size += operand + repeat(operand * (uses(call, i) - 1), call);
    }
    if (call instanceof SqlWithItem cte) {
      cteSizes.put(TableNameFinder.fold(cte.name.getSimple()), size);
    }
    sizes.put(call, size);
    return size;
  }

  /** Returns the size of the CTEs that a FROM names. The first use of each is not a repeat. */
  private long cteSize(@Nullable SqlNode from) {
    if (from instanceof SqlJoin join) {
      return cteSize(join.getLeft()) + cteSize(join.getRight());
    }
    if (from != null && SqlUtil.stripAs(from) instanceof SqlIdentifier name && name.isSimple()) {
      String cte = TableNameFinder.fold(name.getSimple());
      long size = cteSizes.getOrDefault(cte, 0L);
      return used.add(cte) ? size : repeat(size, name);
    }
    return 0;
  }

  /** Counts the grouping sets of a list of items, as a double so that it cannot overflow. */
  private static double crossed(List<SqlNode> items) {
    return items.stream().mapToDouble(ExpandedSize::groupingSets).reduce(1, (a, b) -> a * b);
  }

  private static double groupingSets(SqlNode item) {
    if (!(item instanceof SqlCall call)) {
      return 1;
    }
    return switch (call.getKind()) {
      case CUBE -> Math.pow(2, call.operandCount());
      case ROLLUP -> call.operandCount() + 1;
      case GROUPING_SETS ->
          call.getOperandList().stream().mapToDouble(ExpandedSize::groupingSets).sum();
      case ROW, GROUP_BY_DISTINCT -> crossed(call.getOperandList());
      default -> 1;
    };
  }

  private static int uses(SqlCall call, int operand) {
    if (call.getOperator() instanceof SqlBetweenOperator between) {
      return (operand == 0 ? 2 : 1) * (between.flag == SqlBetweenOperator.Flag.SYMMETRIC ? 2 : 1);
    }
    if (operand == 0
        && call.getOperator() instanceof SqlInOperator
        && call.operand(1) instanceof SqlNodeList items) {
      return items.stream().anyMatch(SqlCall.class::isInstance) ? items.size() : 1;
    }
    String name = call.getOperator().getName();
    return operand == 0 && (name.equalsIgnoreCase("NULLIF") || name.equalsIgnoreCase("DECODE"))
        ? Math.max(2, call.operandCount() / 2)
        : 1;
  }

  private long repeat(long size, SqlNode place) {
    repeated += size;
    if (repeated > SqlLimits.MAX_REPEATED_NODES) {
      throw new GrammarFailure(
          SqlState.TOO_COMPLEX,
          "The statement grows by more than "
              + SqlLimits.MAX_REPEATED_NODES
              + " terms when the parts that it uses twice are repeated; select such a part in an inner query",
          place.getParserPosition());
    }
    return size;
  }
}
