package dev.zset.sql.internal.parse;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/**
 * Finds the literals that a slot of their exact type can stand for, so that statements which differ
 * only in them share a plan: compared values, IN lists, row counts and stored values.
 *
 * <p>Select lists, GROUP BY, HAVING and ORDER BY keep theirs, since those give labels and types,
 * and must match each other. What is found never depends on a literal's value, only on its kind.
 */
final class LiteralFinder {
  /** A literal or an IN list, whose tokens lie between two offsets. */
  record Found(SqlNode node, int start, int end) {}

  private static final Set<SqlKind> COMPARISONS =
      EnumSet.of(
          SqlKind.EQUALS,
          SqlKind.NOT_EQUALS,
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL,
          SqlKind.BETWEEN);

  private final Map<Integer, Found> found = new HashMap<>();

  private LiteralFinder() {}

  /** Returns what can be lifted, by the offset at which it starts. */
  static Map<Integer, Found> in(StatementNode statement) {
    LiteralFinder finder = new LiteralFinder();
    finder.statement(statement);
    return finder.found;
  }

  /** Returns a literal's exact value, or null if no slot can hold it. */
  static @Nullable Object valueOf(SqlNode node) {
    if (node instanceof SqlNumericLiteral number) {
      return numberOf(requireNonNull(number.bigDecimalValue()), number.isExact());
    }
    return node instanceof SqlCharStringLiteral text ? text.getValueAs(String.class) : null;
  }

  /**
   * Gives a number the class of the type that it has in SQL, or returns null if it is too large.
   */
  static @Nullable Number numberOf(BigDecimal number, boolean exact) {
    if (!exact) {
      double value = number.doubleValue();
      return Double.isFinite(value) ? value : null;
    }
    if (number.precision() > Numbers.MAX_DIGITS / 4 || number.scale() > Numbers.MAX_DIGITS / 4) {
      return null;
    }
    int bits = number.scale() == 0 ? number.unscaledValue().bitLength() : Long.SIZE;
    if (bits < Integer.SIZE) {
      return number.intValue();
    }
    return bits < Long.SIZE ? (Number) number.longValue() : number;
  }

  private void statement(StatementNode statement) {
    if (statement instanceof StatementNode.Explain explain) {
      statement(explain.statement());
    } else if (statement instanceof StatementNode.Query query) {
      query(query.query());
    } else if (statement instanceof StatementNode.Insert insert) {
      if (insert.source().getKind() == SqlKind.VALUES) {
        ((SqlCall) insert.source()).getOperandList().forEach(this::value);
      } else {
        query(insert.source());
      }
    } else if (statement instanceof StatementNode.Update update) {
      update.assignments().values().forEach(this::assigned);
      query(update.rows());
    } else if (statement instanceof StatementNode.Delete delete) {
      query(delete.rows());
    } else if (statement instanceof StatementNode.Wrapper wrapper) {
      statement(wrapper.write());
      if (wrapper instanceof StatementNode.With with) {
        with.ctes().forEach(cte -> query(((SqlWithItem) cte).query));
      } else if (wrapper instanceof StatementNode.OnConflict conflict
          && conflict.assignments() != null) {
        conflict.assignments().values().forEach(this::assigned);
        condition(conflict.where());
      }
    } else if (statement instanceof StatementNode.Merge merge) {
      query(merge.source());
      condition(merge.condition());
    }
  }

  private void query(@Nullable SqlNode node) {
    if (node instanceof SqlSelect select) {
      query(select.getFrom());
      condition(select.getWhere());
    } else if (node instanceof SqlOrderBy paged) {
      query(paged.query);
      value(paged.offset);
      value(paged.fetch);
    } else if (node instanceof SqlWith with) {
      with.withList.forEach(item -> query(((SqlWithItem) item).query));
      query(with.body);
    } else if (node instanceof SqlJoin join) {
      query(join.getLeft());
      query(join.getRight());
      condition(join.getCondition());
    } else if (node instanceof SqlCall call
        && (call.isA(SqlKind.SET_QUERY)
            || call.getKind() == SqlKind.AS
            || call.getKind() == SqlKind.LATERAL)) {
      call.getOperandList().forEach(this::query);
    }
  }

  /** {@code 1 = 0} stays whole, so that the planner sees that a tool wants no rows. */
  private void condition(@Nullable SqlNode node) {
    if (node instanceof SqlNodeList list) {
      list.forEach(this::condition);
    } else if (node instanceof SqlCall call && call.isA(SqlKind.QUERY)) {
      query(call);
    } else if (node instanceof SqlCall call) {
      List<SqlNode> operands = call.getOperandList();
      boolean tests = !operands.isEmpty() && !(operands.get(0) instanceof SqlLiteral);
      if (tests && call.isA(COMPARISONS)) {
        operands.subList(1, operands.size()).forEach(this::value);
      } else if (tests && call.getKind() == SqlKind.LIKE) {
        value(operands.get(1));
      } else if (tests
          && (call.getKind() == SqlKind.IN || call.getKind() == SqlKind.NOT_IN)
          && operands.get(0).getKind() != SqlKind.ROW
          && operands.get(1) instanceof SqlNodeList list
          && list.stream().allMatch(LiteralFinder::isListItem)) {
        add(list, list.get(0), list.get(list.size() - 1));
      }
      operands.forEach(this::condition);
    }
  }

  private static boolean isListItem(SqlNode item) {
    return item instanceof SqlDynamicParam
        || SqlUtil.isNullLiteral(item, false)
        || valueOf(item) != null;
  }

  private void assigned(SqlNode value) {
    if (value instanceof SqlCall sum
        && (sum.getKind() == SqlKind.PLUS || sum.getKind() == SqlKind.MINUS)
        && sum.operand(0) instanceof SqlIdentifier) {
      value(sum.operand(1));
    }
    value(value);
    condition(value);
  }

  private void value(@Nullable SqlNode node) {
    if (node instanceof SqlCall row && row.getKind() == SqlKind.ROW) {
      row.getOperandList().forEach(this::value);
    } else if (node != null && valueOf(node) != null && node.getParserPosition().getLineNum() > 0) {
      add(node, node, node);
    }
  }

  private void add(SqlNode node, SqlNode first, SqlNode last) {
    int start = Positions.startOf(first.getParserPosition());
    found.put(start, new Found(node, start, last.getParserPosition().getEndColumnNum()));
  }
}
