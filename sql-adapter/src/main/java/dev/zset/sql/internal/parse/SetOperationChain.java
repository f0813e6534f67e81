package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;

/** Queries joined by UNION, INTERSECT and EXCEPT, of which INTERSECT binds the tightest. */
final class SetOperationChain {
  private final List<SqlNode> terms = new ArrayList<>();
  private final List<SqlOperator> operators = new ArrayList<>();

  SetOperationChain(SqlNode first) {
    terms.add(first);
  }

  void add(SqlOperator operator, SqlNode query) {
    SqlNode last = terms.get(terms.size() - 1);
    checkOperand(last);
    checkOperand(query);
    if (operator.getKind() == SqlKind.INTERSECT) {
      terms.set(terms.size() - 1, Nodes.call(operator, last, query));
    } else {
      operators.add(operator);
      terms.add(query);
    }
  }

  private static void checkOperand(SqlNode query) {
    Nodes.checkContext(query, true, false);
    if (query instanceof SqlSelect select && select.getFetch() != null) {
      throw new GrammarFailure(
          SqlState.SYNTAX,
          "Put a SELECT with TOP in parentheses before it is combined with another",
          query.getParserPosition());
    }
  }

  SqlNode toTree() {
    SqlNode tree = terms.get(0);
    for (int start = 0, end = 1; start < operators.size(); start = end++) {
      SqlOperator operator = operators.get(start);
      while (operator.getKind() == SqlKind.UNION
          && end < operators.size()
          && operator.getName().equals(operators.get(end).getName())) {
        end++;
      }
      List<SqlNode> run = new ArrayList<>(List.of(tree));
      run.addAll(terms.subList(start + 1, end + 1));
      tree = Nodes.chain(operator, run);
    }
    return tree;
  }
}
