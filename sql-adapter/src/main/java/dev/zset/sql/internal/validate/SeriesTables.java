package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.CallFailure;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Spells GENERATE_SERIES as the UNNEST of an array, which Calcite knows how to plan. */
final class SeriesTables {
  private static final String NAME = "generate_series";

  private SeriesTables() {}

  /** Rewrites a SELECT in place, before its parts are resolved. */
  static void resolveIn(SqlSelect select) {
    SqlNode from = select.getFrom();
    if (from != null) {
      select.setFrom(inFrom(from));
      return;
    }
    // With no FROM, a series in the select list is the same as one in FROM.
    select
        .getSelectList()
        .replaceAll(
            item ->
                requireNonNull(
                    item.accept(
                        new SqlShuttle() {
                          @Override
                          public @Nullable SqlNode visit(SqlCall call) {
                            if (!isSeries(call) || select.getFrom() != null) {
                              return call.isA(SqlKind.QUERY) ? call : super.visit(call);
                            }
                            select.setFrom(table(call, List.of()));
                            return new SqlIdentifier(List.of(NAME, NAME), call.getParserPosition());
                          }
                        })));
  }

  private static SqlNode inFrom(SqlNode from) {
    if (from instanceof SqlJoin join) {
      join.setLeft(inFrom(join.getLeft()));
      join.setRight(inFrom(join.getRight()));
      return join;
    }
    List<SqlNode> aliased =
        from.getKind() == SqlKind.AS ? ((SqlCall) from).getOperandList() : List.of(from);
    SqlNode table = aliased.get(0);
    while (table.getKind() == SqlKind.LATERAL || table.getKind() == SqlKind.COLLECTION_TABLE) {
      table = ((SqlCall) table).operand(0);
    }
    if (table instanceof SqlCall call && call.getOperator() instanceof SqlUnresolvedFunction) {
      String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
      if (!isSeries(call)) {
        throw new CallFailure(
            SqlState.SYNTAX,
            FunctionTable.find(name) == null
                ? MissingFunctions.explain(name)
                : name + " gives a value, not a table; write it in the select list",
            call.getParserPosition());
      }
      return table(call, Util.skip(aliased));
    }
    return from;
  }

  private static boolean isSeries(SqlCall call) {
    return call.getOperator() instanceof SqlUnresolvedFunction
        && call.getOperator().getName().equalsIgnoreCase(NAME);
  }

  /** As in PostgreSQL, the one column has the table's name unless it is given its own. */
  private static SqlNode table(SqlCall series, List<SqlNode> names) {
    SqlParserPos place = series.getParserPosition();
    SqlNode alias = names.isEmpty() ? new SqlIdentifier(NAME, place) : names.get(0);
    List<SqlNode> operands =
        new ArrayList<>(
            List.of(
                SqlStdOperatorTable.UNNEST.createCall(
                    place, FunctionTable.operator(NAME).createCall(place, series.getOperandList())),
                alias));
    operands.addAll(names.size() > 1 ? Util.skip(names) : List.of(SqlNode.clone(alias)));
    return SqlStdOperatorTable.AS.createCall(place, operands);
  }
}
